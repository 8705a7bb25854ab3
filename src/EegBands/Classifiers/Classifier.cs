namespace EegBands;

/// <summary>The classifiers that can be chosen.</summary>
public enum Classifier
{
    /// <summary>Linear discriminant analysis with Ledoit-Wolf shrinkage.</summary>
    Lda,

    /// <summary>A perceptron with the pocket rule.</summary>
    Perceptron,

    /// <summary>One Gaussian with a full covariance for each class.</summary>
    Gaussian,

    /// <summary>A mixture of Gaussians for each class.</summary>
    Gmm,

    /// <summary>A support vector machine.</summary>
    Svm,
}
