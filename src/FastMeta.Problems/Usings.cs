global using static FastMeta.Problems.Vectors;
