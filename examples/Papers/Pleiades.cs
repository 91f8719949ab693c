namespace Papers;

/// <summary>Seven stars in a plane, of masses 1 to 7.</summary>
[Let("d12 = ((x1 - x2)^2 + (y1 - y2)^2)^1.5"), Let("d13 = ((x1 - x3)^2 + (y1 - y3)^2)^1.5"), Let("d14 = ((x1 - x4)^2 + (y1 - y4)^2)^1.5")]
[Let("d15 = ((x1 - x5)^2 + (y1 - y5)^2)^1.5"), Let("d16 = ((x1 - x6)^2 + (y1 - y6)^2)^1.5"), Let("d17 = ((x1 - x7)^2 + (y1 - y7)^2)^1.5")]
[Let("d23 = ((x2 - x3)^2 + (y2 - y3)^2)^1.5"), Let("d24 = ((x2 - x4)^2 + (y2 - y4)^2)^1.5"), Let("d25 = ((x2 - x5)^2 + (y2 - y5)^2)^1.5")]
[Let("d26 = ((x2 - x6)^2 + (y2 - y6)^2)^1.5"), Let("d27 = ((x2 - x7)^2 + (y2 - y7)^2)^1.5"), Let("d34 = ((x3 - x4)^2 + (y3 - y4)^2)^1.5")]
[Let("d35 = ((x3 - x5)^2 + (y3 - y5)^2)^1.5"), Let("d36 = ((x3 - x6)^2 + (y3 - y6)^2)^1.5"), Let("d37 = ((x3 - x7)^2 + (y3 - y7)^2)^1.5")]
[Let("d45 = ((x4 - x5)^2 + (y4 - y5)^2)^1.5"), Let("d46 = ((x4 - x6)^2 + (y4 - y6)^2)^1.5"), Let("d47 = ((x4 - x7)^2 + (y4 - y7)^2)^1.5")]
[Let("d56 = ((x5 - x6)^2 + (y5 - y6)^2)^1.5"), Let("d57 = ((x5 - x7)^2 + (y5 - y7)^2)^1.5"), Let("d67 = ((x6 - x7)^2 + (y6 - y7)^2)^1.5")]
[Equation("x1_tt = 2*(x2 - x1)/d12 + 3*(x3 - x1)/d13 + 4*(x4 - x1)/d14 + 5*(x5 - x1)/d15 + 6*(x6 - x1)/d16 + 7*(x7 - x1)/d17")]
[Equation("x2_tt = (x1 - x2)/d12 + 3*(x3 - x2)/d23 + 4*(x4 - x2)/d24 + 5*(x5 - x2)/d25 + 6*(x6 - x2)/d26 + 7*(x7 - x2)/d27")]
[Equation("x3_tt = (x1 - x3)/d13 + 2*(x2 - x3)/d23 + 4*(x4 - x3)/d34 + 5*(x5 - x3)/d35 + 6*(x6 - x3)/d36 + 7*(x7 - x3)/d37")]
[Equation("x4_tt = (x1 - x4)/d14 + 2*(x2 - x4)/d24 + 3*(x3 - x4)/d34 + 5*(x5 - x4)/d45 + 6*(x6 - x4)/d46 + 7*(x7 - x4)/d47")]
[Equation("x5_tt = (x1 - x5)/d15 + 2*(x2 - x5)/d25 + 3*(x3 - x5)/d35 + 4*(x4 - x5)/d45 + 6*(x6 - x5)/d56 + 7*(x7 - x5)/d57")]
[Equation("x6_tt = (x1 - x6)/d16 + 2*(x2 - x6)/d26 + 3*(x3 - x6)/d36 + 4*(x4 - x6)/d46 + 5*(x5 - x6)/d56 + 7*(x7 - x6)/d67")]
[Equation("x7_tt = (x1 - x7)/d17 + 2*(x2 - x7)/d27 + 3*(x3 - x7)/d37 + 4*(x4 - x7)/d47 + 5*(x5 - x7)/d57 + 6*(x6 - x7)/d67")]
[Equation("y1_tt = 2*(y2 - y1)/d12 + 3*(y3 - y1)/d13 + 4*(y4 - y1)/d14 + 5*(y5 - y1)/d15 + 6*(y6 - y1)/d16 + 7*(y7 - y1)/d17")]
[Equation("y2_tt = (y1 - y2)/d12 + 3*(y3 - y2)/d23 + 4*(y4 - y2)/d24 + 5*(y5 - y2)/d25 + 6*(y6 - y2)/d26 + 7*(y7 - y2)/d27")]
[Equation("y3_tt = (y1 - y3)/d13 + 2*(y2 - y3)/d23 + 4*(y4 - y3)/d34 + 5*(y5 - y3)/d35 + 6*(y6 - y3)/d36 + 7*(y7 - y3)/d37")]
[Equation("y4_tt = (y1 - y4)/d14 + 2*(y2 - y4)/d24 + 3*(y3 - y4)/d34 + 5*(y5 - y4)/d45 + 6*(y6 - y4)/d46 + 7*(y7 - y4)/d47")]
[Equation("y5_tt = (y1 - y5)/d15 + 2*(y2 - y5)/d25 + 3*(y3 - y5)/d35 + 4*(y4 - y5)/d45 + 6*(y6 - y5)/d56 + 7*(y7 - y5)/d57")]
[Equation("y6_tt = (y1 - y6)/d16 + 2*(y2 - y6)/d26 + 3*(y3 - y6)/d36 + 4*(y4 - y6)/d46 + 5*(y5 - y6)/d56 + 7*(y7 - y6)/d67")]
[Equation("y7_tt = (y1 - y7)/d17 + 2*(y2 - y7)/d27 + 3*(y3 - y7)/d37 + 4*(y4 - y7)/d47 + 5*(y5 - y7)/d57 + 6*(y6 - y7)/d67")]
[Initial("x1 = 3"), Initial("x2 = 3"), Initial("x3 = -1"), Initial("x4 = -3"), Initial("x5 = 2"), Initial("x6 = -2"), Initial("x7 = 2")]
[Initial("y1 = 3"), Initial("y2 = -3"), Initial("y3 = 2"), Initial("y4 = 0"), Initial("y5 = 0"), Initial("y6 = -4"), Initial("y7 = 4")]
[Initial("x1_t = 0"), Initial("x2_t = 0"), Initial("x3_t = 0"), Initial("x4_t = 0"), Initial("x5_t = 0"), Initial("x6_t = 1.75"),
    Initial("x7_t = -1.5")]
[Initial("y1_t = 0"), Initial("y2_t = 0"), Initial("y3_t = 0"), Initial("y4_t = -1.25"), Initial("y5_t = 1"), Initial("y6_t = 0"),
    Initial("y7_t = 0")]
internal sealed partial class Pleiades;
