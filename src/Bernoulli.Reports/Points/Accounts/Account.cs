namespace Bernoulli.Reports;

/// <summary>Collects, while a file is read, how its parts were used and which were left out.</summary>
internal sealed class Account
{
    private const int MostOmissionsShown = 12;

    private readonly SortedDictionary<int, OmissionKind> lines = [];
    private readonly SortedDictionary<int, (OmissionKind Kind, string? Name)> columns = [];
    private readonly SortedSet<OmissionKind> unplaced = [];
    private readonly List<string> uses = [];

    /// <summary>A later role for the same line replaces the earlier.</summary>
    public void Leave(OmissionKind kind, int line) =>
        lines[line] = lines.Count < TextLines.MostLines ? kind : throw TextLines.TooMany();

    public void Leave(OmissionKind kind) => unplaced.Add(kind);

    public void LeaveColumn(OmissionKind kind, int column, string? name) => columns[column] = (kind, name);

    /// <summary>Takes back a line that proves to be the header.</summary>
    public void UseLine(int line) => lines.Remove(line);

    /// <summary>Takes back a column that proves to part the pieces.</summary>
    public void UseColumn(int column) => columns.Remove(column);

    /// <summary>Adds a phrase that follows "17 points", such as "in columns 1 and 2".</summary>
    public void Say(string how)
    {
        if (!uses.Contains(how))
        {
            uses.Add(how);
        }
    }

    /// <summary>As in "18 points in columns 1 and 2, as two sides of one outline".</summary>
    public string Describe(int points) => $"{Numbers.Grouped(points)} points {string.Join(", ", uses)}".TrimEnd();

    /// <summary>The finished account. <paramref name="what"/> describes the value, if it is more than points.</summary>
    public FileReading<T> Close<T>(string name, T value, int points, string? what = null)
    {
        Omission[] omissions =
        [
            .. lines.GroupBy(line => line.Value, line => line.Key).Select(same => new Omission(same.Key, same)),
            .. columns.Select(column => new Omission(column.Value.Kind, [], column.Key + 1, column.Value.Name)),
            .. unplaced.Select(kind => new Omission(kind, [])),
        ];
        string read = Describe(points);
        string gives = what is null ? read : points == 0 ? what : $"{what}, from {read}";
        string more = omissions.Length > MostOmissionsShown ? "; and more" : "";
        string left = omissions.Length == 0
            ? "The whole file is used" : $"Left out: {string.Join("; ", omissions.Take(MostOmissionsShown))}{more}";
        return new(value, points, Array.AsReadOnly(omissions), $"{name} gives {gives}. {left}.");
    }
}
