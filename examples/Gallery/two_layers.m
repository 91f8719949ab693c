% The problem of TwoLayers.cs for MATLAB's pdepe. The mesh must have a point at the interface, and its error is not estimated.
x = linspace(0, 1, 201);
t = [0 0.02 0.05 0.1 0.2 0.4 1];
u = pdepe(2, @equation, @(x) 0, @ends, x, t);
plot(x, u(2:end, :));

function [c, f, s] = equation(x, ~, u, ux)
    inCore = x < 0.5;
    c = 1;
    f = (1 - 0.8*inCore)*ux;
    s = -5*u^2*inCore;
end

function [pl, ql, pr, qr] = ends(~, ~, ~, ur, t)
    pl = 0;
    ql = 1;
    pr = -10*(1 - exp(-50*t) - ur);
    qr = 1;
end
