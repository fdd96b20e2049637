namespace Adcs.Ground.Fitting;

/// <summary>Levenberg and Marquardt's method, for unknowns of any type that can take a step.</summary>
internal static class LeastSquares
{
    /// <param name="linearise">The normal equations at a point. An infinite cost marks a point that cannot be evaluated.</param>
    /// <param name="enough">It stops when a full step promises less than this fall in cost.</param>
    public static (T Point, NormalEquations Equations) Minimise<T>(
        T start, Func<T, NormalEquations> linearise, Func<T, double[], T> move, int mostSteps, double enough = 0.05)
    {
        var best = (Point: start, Equations: linearise(start));
        double damping = 0;
        for (int taken = 0; taken < mostSteps && double.IsFinite(best.Equations.Cost) && damping < 1e3; taken++)
        {
            if (best.Equations.Solve(damping) is not { } step)
            {
                damping = Math.Max(100 * damping, 1e-10);
                continue;
            }

            if (best.Equations.PromisedFall(step) < enough)
            {
                break;
            }

            var point = move(best.Point, step);
            var equations = linearise(point);

            // A good step along a narrow curved valley lands on its wall. One more step brings it back to the floor.
            if (!(equations.Cost < best.Equations.Cost) && double.IsFinite(equations.Cost) && equations.Solve(Math.Max(30 * damping, 1e-9)) is { } back)
            {
                point = move(point, back);
                equations = linearise(point);
            }

            if (equations.Cost < best.Equations.Cost)
            {
                best = (point, equations);
                damping = damping < 1e-9 ? 0 : damping / 10;
            }
            else
            {
                damping = damping > 0 ? 10 * damping : FirstDamping(best.Equations, step);
            }
        }

        return best;
    }

    public static (double[] Point, NormalEquations Equations) Minimise(double[] start, Func<double[], NormalEquations> linearise, int mostSteps) =>
        Minimise(start, linearise, (point, step) => [.. point.Zip(step, (a, b) => a + b)], mostSteps);

    /// <summary>The damping that about halves a step, whose curvature may be any fraction of the diagonal's.</summary>
    private static double FirstDamping(NormalEquations equations, double[] step) =>
        Math.Max(2 * equations.PromisedFall(step) / step.Select((part, i) => part * part * equations[i, i]).Sum(), 1e-13);
}
