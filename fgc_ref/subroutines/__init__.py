"""What the paper cites without describing. networkx and HiGHS load only when first used."""
