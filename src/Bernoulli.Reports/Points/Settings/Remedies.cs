namespace Bernoulli.Reports;

/// <summary>The flag that settles a doubt, with the value to give.</summary>
internal static class Remedies
{
    /// <summary>The value includes the lines that are skipped already.</summary>
    public static string ToSkip(this PointFileSettings settings, int first, int last) =>
        $"{settings.FlagPrefix}skip-rows {settings.Skipped.With(first, last)}";

    public static string ToRead(this PointFileSettings settings, params IEnumerable<int> columns) =>
        $"{settings.FlagPrefix}columns {string.Join(',', columns.Select(column => Numbers.Whole(column + 1)))}";

    public static string ToPart(this PointFileSettings settings, int column) =>
        $"{settings.FlagPrefix}piece-column {Numbers.Whole(column + 1)}";

    public static string ToLay(this PointFileSettings settings, PointLayout layout) =>
        $"{settings.FlagPrefix}layout {Words.Of(layout)}";

    public static string ToMark(this PointFileSettings settings, DecimalMark mark) =>
        $"{settings.FlagPrefix}decimal-mark {Words.Of(mark)}";

    /// <summary>Refuses a setting that the file gives no use for.</summary>
    public static void RefuseIf(this PointFileSettings settings, bool isGiven, string flag, string reason)
    {
        if (isGiven)
        {
            throw new InvalidDataException($"{reason}, so {settings.FlagPrefix}{flag} has no effect; leave it out");
        }
    }

    /// <summary>Refuses the settings that only a table of numbers has a use for.</summary>
    public static void RefuseColumns(this PointFileSettings settings, string reason)
    {
        settings.RefuseIf(settings.Columns.Count > 0, "columns", reason);
        settings.RefuseIf(settings.DecimalMark != DecimalMark.Detect, "decimal-mark", reason);
    }

    /// <summary>Refuses the settings that only a list of a region's points has a use for.</summary>
    public static void RefusePieces(this PointFileSettings settings, string reason)
    {
        settings.RefuseIf(settings.PieceColumn is not null, "piece-column", reason);
        settings.RefuseIf(settings.Layout is PointLayout.Sides or PointLayout.Pieces, "layout", reason);
    }
}
