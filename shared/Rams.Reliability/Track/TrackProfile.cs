namespace Rams.Reliability.Track;

/// <summary>The channels of a run on a grid of 0.25 m, in blocks of a kilometre. A cell without a value is NaN.</summary>
internal sealed class TrackProfile
{
    public const int CellsPerKm = 4000;
    public const double MetresPerCell = 1000.0 / CellsPerKm;

    private readonly Dictionary<(string Channel, int Km), float[]> blocks = [];

    public IReadOnlyDictionary<(string Channel, int Km), float[]> Blocks => blocks;

    public static long CellOf(double km) => (long)Math.Round(km * CellsPerKm);

    /// <summary>Gives each cell a value on the straight line between the points beside it, so that the grid moves no feature.</summary>
    /// <param name="km">In rising order.</param>
    /// <param name="valueAt">By the point's index; NaN for a gap.</param>
    /// <param name="spacingKm">The usual distance between points. A much longer one is a gap.</param>
    public void Add(string channel, ReadOnlySpan<double> km, Func<int, double> valueAt, double spacingKm)
    {
        var (block, blockKm) = (Array.Empty<float>(), int.MinValue);
        var (lastKm, lastValue) = (double.NaN, double.NaN);
        for (var i = 0; i < km.Length; i++)
        {
            var value = valueAt(i);
            if (double.IsNaN(value))
            {
                continue;
            }

            var (from, to) = (lastKm * CellsPerKm, km[i] * CellsPerKm);
            var isJoined = km[i] > lastKm && km[i] - lastKm <= 2.5 * spacingKm;
            for (var cell = isJoined ? (long)Math.Ceiling(from) : long.MaxValue; cell <= to; cell++)
            {
                if (BlockOf(cell) != blockKm)
                {
                    blockKm = BlockOf(cell);
                    block = blocks.TryGetValue((channel, blockKm), out var known) ? known : blocks[(channel, blockKm)] = EmptyBlock();
                }

                block[cell - ((long)blockKm * CellsPerKm)] = (float)double.Lerp(lastValue, value, (cell - from) / (to - from));
            }

            (lastKm, lastValue) = (km[i], value);
        }
    }

    /// <summary>Fills the cells of a block that have no value yet.</summary>
    public void Fill(string channel, int km, float[] cells)
    {
        if (!blocks.TryAdd((channel, km), cells))
        {
            var block = blocks[(channel, km)];
            for (var i = 0; i < block.Length; i++)
            {
                block[i] = float.IsNaN(block[i]) ? cells[i] : block[i];
            }
        }
    }

    public void Read(string channel, long firstCell, Span<float> cells)
    {
        cells.Fill(float.NaN);
        for (var km = BlockOf(firstCell); km <= BlockOf(firstCell + cells.Length - 1); km++)
        {
            if (blocks.TryGetValue((channel, km), out var block))
            {
                var start = (int)(((long)km * CellsPerKm) - firstCell);
                var (from, to) = (Math.Max(0, start), Math.Min(cells.Length, start + CellsPerKm));
                block.AsSpan(from - start, to - from).CopyTo(cells[from..]);
            }
        }
    }

    private static int BlockOf(long cell) => (int)Math.Floor((double)cell / CellsPerKm);

    private static float[] EmptyBlock()
    {
        var block = new float[CellsPerKm];
        Array.Fill(block, float.NaN);
        return block;
    }
}
