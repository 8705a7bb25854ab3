namespace EegBands;

/// <summary>How frequency bins are joined into bands.</summary>
public enum Linkage
{
    /// <summary>The paper's rule: raise a threshold on the similarity until enough connected groups remain.</summary>
    Threshold,

    /// <summary>The best split into adjacent bands, on log power.</summary>
    Contiguous,
}

/// <summary>How alike two frequency bins are over time.</summary>
public enum Similarity
{
    /// <summary>Pearson's correlation.</summary>
    Correlation,

    /// <summary>Mutual information, from a kernel density estimate.</summary>
    MutualInformation,
}
