using System.Runtime.CompilerServices;

namespace EegBands.Tests;

public class WorkMemoryTests
{
    [Fact]
    public void Work_is_done_once_for_a_subject_and_a_key()
    {
        var memory = new WorkMemory(1000);
        object subject = new();

        byte[] first = memory.Get(subject, new Key(1), () => [1]);

        Assert.Same(first, memory.Get(subject, new Key(1), () => [2]));
        Assert.Equal([3], memory.Get(subject, new Key(2), () => [3]));
        Assert.Equal([4], memory.Get(new object(), new Key(1), () => [4]));
    }

    [Fact]
    public void Beyond_the_budget_what_was_unused_for_longest_goes()
    {
        var memory = new WorkMemory(1000);
        object subject = new();
        byte[] Ask(int number) => memory.Get(subject, new Key(number), () => new byte[300]);
        byte[][] results = [Ask(0), Ask(1), Ask(2), Ask(0), Ask(3)];

        Assert.Same(results[0], Ask(0));
        Assert.Same(results[4], Ask(3));
        Assert.NotSame(results[1], Ask(1));
    }

    [Fact]
    public void A_comparison_is_the_same_when_nothing_fits_the_budget()
    {
        TrialSet trials = Make.Person(trials: 20).Trials().Set();
        IEnumerable<double> Weights(WorkContext work) => new BestBands().Bands(trials, work).Select(band => band.Score);

        Assert.Equal(Weights(Make.Work), Weights(new WorkContext { Memory = new WorkMemory(0) }));
    }

    [Fact]
    public void Trials_that_are_kept_hold_no_work_and_a_memory_holds_no_trials()
    {
        TrialSet kept = Make.Person(trials: 6).Trials().Set();
        WorkContext lasting = Make.Work;

        WeakReference ofEndedCommand = Remember(() => kept, () => Make.Work);
        WeakReference ofDroppedTrials = Remember(() => Make.Person(trials: 6).Trials().Set(), () => lasting);
        WeakReference inUse = Remember(() => kept, () => lasting);
        for (int round = 0; round < 3; round++)
        {
            GC.Collect();
            GC.WaitForPendingFinalizers();
        }

        Assert.Equal([false, false, true], [ofEndedCommand.IsAlive, ofDroppedTrials.IsAlive, inUse.IsAlive]);
        GC.KeepAlive((kept, lasting));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference Remember(Func<TrialSet> trials, Func<WorkContext> work) =>
        new(trials().PerEpoch(new Key(0), all => [.. all.Positions.Select(_ => new byte[1])], work())[0]);

    private sealed record Key(int Number) : IMemoryKey<byte[]>;
}
