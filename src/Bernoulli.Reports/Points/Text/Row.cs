namespace Bernoulli.Reports;

/// <summary>The cells of one record of a point file, with the line on which it begins.</summary>
internal sealed class Row
{
    private readonly double?[] numbers;

    public Row(int line, string[] cells)
    {
        (Line, Cells, numbers) = (line, cells, Array.ConvertAll(cells, cell => CellNumber.Read(cell)));
        NumericColumns = [.. Enumerable.Range(0, cells.Length).Where(column => numbers[column] is not null)];
    }

    public int Line { get; }

    public string[] Cells { get; }

    public int[] NumericColumns { get; }

    public bool HasText => Cells.Count(cell => cell.Length > 0) > NumericColumns.Length;

    public string Quoted => Words.Quote(string.Join(' ', Cells), 40);

    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    public double? NumberAt(int column) => column < Cells.Length ? numbers[column] : null;

    public InvalidDataException Fault(string what, string remedy) =>
        new($"has {what} on line {Numbers.Whole(Line)}; {remedy}");
}
