using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>The ways in which <see cref="AutoFront"/> makes a trial.</summary>
internal enum Move
{
    /// <summary>Simulated binary crossover with a mate, and polynomial mutation.</summary>
    Blend,

    /// <summary>A difference of two mates in all coordinates, which follows a valley in any direction.</summary>
    Difference,

    /// <summary>DE/rand/1/bin in a few coordinates.</summary>
    SparseDifference,

    /// <summary>A normal step of any scale in one coordinate.</summary>
    Nudge,
}

/// <summary>Gives each move a chance that grows with what it has lately gained for each use.</summary>
[AlgorithmState]
internal partial struct MoveCredit
{
    public const int Moves = 4;

    private const double Memory = 0.98;
    private const double LeastChance = 0.1;

    private Account[] _accounts;

    public MoveCredit(Workspace workspace) => _accounts = workspace.Array<Account>(Moves);

    public readonly void Start() => _accounts.AsSpan().Fill(new Account { Gains = 1, Uses = 1, Chance = 1.0 / Moves });

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Move Draw(RandomSource random)
    {
        double u = random.Uniform();
        int move = 0;
        for (int earlier = 0; earlier < Moves - 1; earlier++)
        {
            u -= _accounts[earlier].Chance;
            move += Unsafe.BitCast<bool, byte>(u >= 0);
        }

        return (Move)move;
    }

    /// <param name="used">The move of each trial.</param>
    /// <param name="gains">What each move gained, on any scale.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly void Learn(ReadOnlySpan<Move> used, ReadOnlySpan<double> gains)
    {
        double totalGain = 0, totalMerit = 0;
        for (int move = 0; move < Moves; move++)
        {
            totalGain += gains[move];
            _accounts[move].Uses *= Memory;
        }

        foreach (Move move in used)
        {
            _accounts[(int)move].Uses++;
        }

        for (int move = 0; move < Moves; move++)
        {
            ref Account account = ref _accounts[move];
            account.Gains = (Memory * account.Gains) + (totalGain > 0 ? gains[move] / totalGain : 0);
            totalMerit += account.Merit;
        }

        foreach (ref Account account in _accounts.AsSpan())
        {
            account.Chance = LeastChance + ((1 - (Moves * LeastChance)) * account.Merit / totalMerit);
        }
    }

    internal struct Account
    {
        public double Gains;
        public double Uses;
        public double Chance;

        public readonly double Merit
        {
            get
            {
                double rate = (Gains + 0.01) / (Uses + 1);
                return rate * rate;
            }
        }
    }
}
