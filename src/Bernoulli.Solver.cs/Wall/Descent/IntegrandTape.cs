using Bernoulli.Methods;

namespace Bernoulli.Core;

/// <summary>
/// A reusable workspace that evaluates an integrand at one point, and differentiates it in its variables by the
/// reverse mode. A. Griewank and A. Walther, "Evaluating derivatives", 2nd edition, SIAM (2008).
/// </summary>
internal sealed class IntegrandTape
{
    private const int VariableCount = (int)Variable.Normal2 + 1;

    private readonly Instruction[] steps;
    private readonly (Variable Variable, double Weight)[][] terms;
    private readonly double[] results, byResult;
    private readonly double[] variables = new double[VariableCount], byVariable = new double[VariableCount];

    public IntegrandTape(Integrand integrand, double flux)
    {
        steps = integrand.Steps;
        terms = Array.ConvertAll(steps, step => Array.ConvertAll(step.Terms, term => (term.Item1, term.Item2)));
        (results, byResult) = (new double[steps.Length], new double[steps.Length]);
        (this[Variable.One], this[Variable.Flux]) = (1, flux);
    }

    public ref double this[Variable variable] => ref variables[(int)variable];

    /// <summary>Whether any variable from the first to the last occurs.</summary>
    public bool Uses(Variable first, Variable last) =>
        Array.Exists(terms, each => Array.Exists(each, term => term.Variable >= first && term.Variable <= last));

    /// <summary>A variable and the one after it, as a vector.</summary>
    public Complex Vector(Variable first) => new(this[first], this[first + 1]);

    /// <summary>Sets a variable and the one after it to the components of a vector.</summary>
    public void Set(Variable first, Complex vector) => (this[first], this[first + 1]) = (vector.Real, vector.Imaginary);

    /// <summary>The partial derivative that <see cref="Differentiate"/> found.</summary>
    public double By(Variable variable) => byVariable[(int)variable];

    /// <summary>Those in a variable and the one after it.</summary>
    public Complex ByVector(Variable first) => new(By(first), By(first + 1));

    public double Evaluate()
    {
        for (var i = 0; i < steps.Length; i++)
        {
            var step = steps[i];
            results[i] = step.Operation switch
            {
                Operation.Linear => Combine(terms[i]),
                Operation.Add => results[i - step.Back] + results[i - 1],
                Operation.Multiply => results[i - step.Back] * results[i - 1],
                Operation.Divide => results[i - step.Back] / results[i - 1],
                Operation.Power => Power(results[i - 1], step.Exponent),
                Operation.Exp => Math.Exp(results[i - 1]),
                Operation.Log => Math.Log(results[i - 1]),
                Operation.Sin => Math.Sin(results[i - 1]),
                _ => Math.Cos(results[i - 1]),
            };
        }

        return results[^1];
    }

    /// <summary>After <see cref="Evaluate"/>: finds the partial derivatives of a multiple of the integrand.</summary>
    public void Differentiate(double factor)
    {
        Array.Clear(byVariable);
        byResult[^1] = factor;
        for (var i = steps.Length - 1; i >= 0; i--)
        {
            var (step, share) = (steps[i], byResult[i]);
            if (step.Operation == Operation.Linear)
            {
                foreach (var (variable, weight) in terms[i])
                {
                    byVariable[(int)variable] += share * weight;
                }

                continue;
            }

            // Each result is the operand of one step only. A single operand is both the first and the last.
            var (first, last) = (results[i - step.Back], results[i - 1]);
            byResult[i - step.Back] = step.Operation switch
            {
                Operation.Multiply => share * last,
                Operation.Divide => share / last,
                _ => share,
            };
            byResult[i - 1] = share * step.Operation switch
            {
                Operation.Add => 1,
                Operation.Multiply => first,
                Operation.Divide => -results[i] / last,
                Operation.Power => step.Exponent * Power(last, step.Exponent - 1),
                Operation.Exp => results[i],
                Operation.Log => 1 / last,
                Operation.Sin => Math.Cos(last),
                _ => -Math.Sin(last),
            };
        }
    }

    private static double Power(double x, double exponent) =>
        exponent == 2 ? x * x : exponent == 1 ? x : Math.Pow(x, exponent);

    private double Combine((Variable Variable, double Weight)[] combination)
    {
        var sum = 0.0;
        foreach (var (variable, weight) in combination)
        {
            sum += weight * this[variable];
        }

        return sum;
    }
}
