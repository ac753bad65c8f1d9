# The weights of the binary code that the list `rows` generates. Prints the counts and the milliseconds.
LoadPackage("guava", false);
SetPrintFormattingStatus("*stdout*", false);
code := GeneratorMatCode(rows * Z(2), GF(2));
start := Runtime();
counts := WeightDistribution(code);
Print(counts, " ", Runtime() - start, "\n");
QUIT;
