namespace Papers;

/// <summary>The Burgers-Huxley equation with data from a widely quoted wave whose speed is wrong, so that it is no solution.</summary>
[Equation("u_t + alpha*u^delta*u_x - u_xx = beta*u*(1 - u^delta)*(u^delta - gamma)")]
[Let("rho = sqrt(alpha^2 + 4*beta*(1 + delta))"), Let("k = gamma*delta*(rho - alpha)/(4*(1 + delta))")]
[Let("c = alpha*gamma/(1 + delta) - (1 + delta - gamma)*(rho - alpha)/(2*(1 + delta))")]
[Let("uw = (gamma/2 + gamma/2*tanh(k*(x - c*t)))^(1/delta)"), Let("gap = u - uw")]
[Domain("x in [left, right]"), Initial("u = uw"), Boundary("u = uw")]
internal sealed partial class MisprintedHuxley(double alpha, double beta, double gamma, double delta = 1, double left = 0,
    double right = 1);

/// <summary>The Burgers-Fisher equation and its travelling wave.</summary>
[Equation("u_t + alpha*u^sigma*u_x = u_xx + gamma*u*(1 - u^sigma)")]
[Let("k = -alpha*sigma/(2*(sigma + 1))"), Let("c = alpha/(sigma + 1) + gamma*(sigma + 1)/alpha")]
[Domain("x in [0, 1]"), Exact("u = (1/2 + tanh(k*(x - c*t))/2)^(1/sigma)")]
internal sealed partial class BurgersFisher(double alpha, double gamma, double sigma);
