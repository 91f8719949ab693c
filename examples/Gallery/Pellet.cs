namespace Gallery;

/// <summary>The hot catalyst pellet of Weisz and Hicks, which has three steady states between extinction and ignition.</summary>
[Equation("c_t = c_rr + 2/r*c_r - phi^2*c*exp(gamma*beta*(1 - c)/(1 + beta*(1 - c)))")]
[Domain("r in [0, 1]")]
[Initial("c = 1")]
[Boundary("r = 0", "c_r = 0")]
[Boundary("r = 1", "c = 1")]
internal sealed partial record Pellet(double Phi, double Beta = 0.6, double Gamma = 20)
{
    public static Picture Draw(CancellationToken stop) =>
        Study.FollowBranch(new Pellet(Phi: 0.1), Parameters.Phi, to: 0.8, cancellationToken: stop).Plot("c");
}
