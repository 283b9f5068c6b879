namespace Bernoulli.Reports;

/// <summary>The cells of one record of a point file, with the line on which it begins.</summary>
internal sealed record Row(int Line, string[] Cells)
{
    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    public int[] NumericColumns => [.. Enumerable.Range(0, Cells.Length).Where(column => NumberAt(column) is not null)];

    /// <summary>The cell as a number, with a decimal point or comma, and an exponent in e or Fortran's D.</summary>
    public double? NumberAt(int column)
    {
        string cell = this[column];
        if (cell is [] or [',', ..] or [.., ','])
        {
            return null;
        }

        // NumPy, MATLAB and R spell these differently; as numbers they are refused, never taken for a title.
        if (cell.TrimStart('+', '-').ToUpperInvariant() is "INF" or "NA" or "N/A")
        {
            return double.NaN;
        }

        string plain = cell.Replace(',', '.').Replace('\u2212', '-').Replace('D', 'e').Replace('d', 'e');
        return Numbers.TryRead(plain, out double value) ? value : null;
    }

    public InvalidDataException Fault(string what, string remedy) => new($"has {what} on line {Numbers.Whole(Line)}; {remedy}");
}
