namespace EegBands;

/// <summary>What is tested over people, and what is allowed for.</summary>
internal sealed record Predictors(Variable By, Variable[] Covariates)
{
    // Covariates that explain this share of the tested variable leave nothing of it to test.
    private const double Disguise = 0.98;
    private const int MostCodes = 4;

    /// <summary>As in ", allowing for age and sex"; empty without covariates.</summary>
    public string Allowance =>
        Covariates.Length == 0
            ? ""
            : $", allowing for {string.Join(" and ", Covariates.Select(covariate => covariate.Name))}";

    /// <summary>Each later group against the first. A number has one pair, which stands for its slope.</summary>
    public (int Later, int Earlier)[] AgainstFirst =>
        [.. Enumerable.Range(1, Math.Max(2, By.Groups.Length) - 1).Select(group => (group, 0))];

    public (int Later, int Earlier)[] AllPairs =>
        [.. from later in AgainstFirst from earlier in Enumerable.Range(0, later.Later) select (later.Later, earlier)];

    /// <summary>Refuses what cannot be tested, and warns of what the user may not have meant.</summary>
    public Predictors Checked(WorkContext work)
    {
        RequireGroups();
        foreach (Variable constant in Covariates.Where(covariate => covariate.Groups.Length == 1))
        {
            work.Warn($"-Covariate {constant.Name} has no effect: it is the same for everyone.");
        }

        int[] everyone = [.. Enumerable.Range(0, By.Values.Length)];
        int spent = LeastSquares.Basis([.. Nuisance(everyone)]).Count + By.Columns.Count();
        if (everyone.Length < spent + LeastSquares.LeastFreedom)
        {
            throw new EegException(
                Problem.NotEnoughData,
                $"{UnitKind.Person.Count(everyone.Length)} are too few to test {By.Name}{Allowance}. "
                    + $"That takes {spent + LeastSquares.LeastFreedom} or more."
            );
        }

        foreach (Variable[] some in Covariates.Select(covariate => new[] { covariate }).Append(Covariates))
        {
            List<double[]> basis = LeastSquares.Basis([.. (this with { Covariates = some }).Nuisance(everyone)]);
            if (
                By.Columns.Any(column => ExplainedShare(column, basis) > Disguise)
                || LeastSquares.Basis([.. basis, .. By.Columns]).Count < basis.Count + By.Columns.Count()
            )
            {
                string names = string.Join(" with ", some.Select(covariate => covariate.Name));
                throw new EegException(
                    Problem.InvalidSetting,
                    $"-Covariate {names} is {By.Name} in disguise: the one gives the other away, so their "
                        + "effects cannot be told apart. Leave that covariate out."
                );
            }
        }

        if (By.IsNumber && By.Values.All(double.IsInteger) && By.Values.Distinct().Count() <= MostCodes)
        {
            work.Warn(
                $"{By.Name} was taken for a score, and its slope is tested. If its numbers stand for groups, "
                    + "write them as words."
            );
        }

        return this;
    }

    /// <summary>A constant and the covariates, for some of the people.</summary>
    public IEnumerable<double[]> Nuisance(int[] people) =>
        Covariates
            .SelectMany(covariate => covariate.Columns)
            .Select(column => Array.ConvertAll(people, person => column[person]))
            .Prepend(Array.ConvertAll(people, _ => 1.0));

    private static double ExplainedShare(double[] column, List<double[]> basis)
    {
        double Squares(double[] values) => values.Sum(value => value * value);
        return 1 - (Squares(LeastSquares.Without(column, basis)) / Squares(LeastSquares.Without(column, basis[..1])));
    }

    private void RequireGroups()
    {
        if (By.Groups is [string only])
        {
            throw new EegException(
                Problem.NotEnoughData,
                $"Everyone has the same {By.Name}, '{only}', so there is nothing to compare."
            );
        }

        if (By.Groups.Where(group => By.CountOf(group) < 2).ToArray() is [_, ..] lonely)
        {
            throw new EegException(
                Problem.NotEnoughData,
                $"A group needs two people or more, and these values of {By.Name} have one: {Prose.List(lonely, 6)}. "
                    + "Correct their spelling, or leave those people out."
            );
        }
    }
}
