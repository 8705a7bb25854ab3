using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>How a candidate's separation is judged.</summary>
public enum JmCriterion
{
    /// <summary>Each trial's features come from spatial filters that were fitted without it.</summary>
    CrossFitted,

    /// <summary>
    /// The paper's: filters and distance come from the same trials. With few trials and many channels it picks noise.
    /// </summary>
    InSample,
}

/// <summary>
/// The parts into which a criterion deals the trials, and the distance over features fitted once for each part.
/// </summary>
internal sealed class JmParts
{
    private readonly TrialSet _trials;

    public JmParts(TrialSet trials, JmCriterion criterion)
    {
        _trials = trials;
        Count = criterion == JmCriterion.CrossFitted ? 3 : 1;
        PartOf = new int[trials.Count];
        for (int label = 0; label < trials.Classes.Length; label++)
        {
            Deal(trials.PositionsOf(label));
        }
    }

    public int Count { get; }

    public int[] PartOf { get; }

    /// <summary>Whether the trials of one part shape the filters that another is seen through.</summary>
    public bool Trains(int part, int forPart) => Count == 1 || part != forPart;

    /// <summary>
    /// Takes the features of all trials under each part's filters. A trial keeps those of its own part, less their mean
    /// over the other parts, since each set of filters has a scale of its own.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public double Distance(Matrix[] featuresByPart)
    {
        Matrix joined = featuresByPart[0];
        if (Count > 1)
        {
            for (int part = 0; part < Count; part++)
            {
                CopyCentred(part, featuresByPart[part], joined);
            }
        }

        return JmDistance.Of(joined, _trials.Labels, _trials.Classes.Length);
    }

    /// <summary>
    /// The k-th trial of a class goes to part k mod 3 with its windows. Where there are no trials to deal, thirds of
    /// time do.
    /// </summary>
    private void Deal(int[] epochsOfClass)
    {
        var trials = epochsOfClass.GroupBy(i => (_trials[i].RecordingKey, _trials[i].Trial)).ToArray();
        bool byTime = trials.Length < Count || epochsOfClass.Any(i => _trials[i].Tag.IsContinuous);
        int dealt = 0;
        for (int k = 0; k < trials.Length; k++)
        {
            foreach (int epoch in trials[k])
            {
                PartOf[epoch] = byTime ? dealt * Count / epochsOfClass.Length : k % Count;
                dealt++;
            }
        }
    }

    /// <summary>Copies the rows of one part, less the mean of the other rows.</summary>
    [MethodImpl(Lanes.Hot)]
    private void CopyCentred(int part, Matrix features, Matrix joined)
    {
        int others = PartOf.Length - PartOf.AsSpan().Count(part);
        for (int f = 0; f < features.Columns; f++)
        {
            double sum = 0;
            for (int i = 0; i < PartOf.Length; i++)
            {
                sum += PartOf[i] != part ? features[i, f] : 0;
            }

            double meanOfOthers = sum / others;
            for (int i = 0; i < PartOf.Length; i++)
            {
                if (PartOf[i] == part)
                {
                    joined[i, f] = features[i, f] - meanOfOthers;
                }
            }
        }
    }
}
