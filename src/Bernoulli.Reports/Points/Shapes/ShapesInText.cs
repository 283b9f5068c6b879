using System.Text.RegularExpressions;

namespace Bernoulli.Reports;

/// <summary>Well-known text anywhere in a file, and spellings such as disc(1) on lines of their own or between bars.
/// The rest must be titles, notes or a GIS's attributes: whatever looks like one more shape is refused.</summary>
/// <param name="text">The file without its comments.</param>
/// <param name="settings">What the user has settled.</param>
/// <param name="account">Is told what is left out.</param>
internal sealed partial class ShapesInText(string text, PointFileSettings settings, Account account)
{
    /// <summary>Stands for a shape in what remains of the text, which has no zeros of its own.</summary>
    private const char Hole = '\0';

    /// <summary>Stands for it among the cells of its row.</summary>
    private const string Placeholder = "<shape>";

    private const string AttributeDelimiters = ",;\t|";

    private static readonly string[] Tags = ["", "Z", "M", "ZM"];

    /// <summary>The kind is that of well-known text, or null for a spelling.</summary>
    private sealed record Shape(string? Kind, int Start, string Text, int Line);

    /// <summary>Null if the file is a table of points, where a shape is only a title or a remark.</summary>
    public Layer? Read()
    {
        List<Shape> shapes = Find();
        if (shapes.Count == 0)
        {
            return RefuseLoneLookalike();
        }

        string rest = Without(shapes);
        bool isFromGis = shapes.Count(shape => shape.Kind == "POINT") >= Limits.points.Least
            || shapes.Exists(shape => shape.Kind is not (null or "POINT") && shape.Text.Contains(','));
        if (!isFromGis && HasRowsOfNumbers(rest))
        {
            return null;
        }

        // "Circle (r = 1)" above the shapes is a title.
        if (shapes is [{ Kind: null } top, { } next, ..] && next.Line > top.Line && IsProse(top.Text))
        {
            shapes.RemoveAt(0);
            rest = Without(shapes);
        }

        var (attributes, others) = AccountFor(rest, hasSpellings: shapes.Exists(shape => shape.Kind is null));
        char delimiter =
            AttributeDelimiters.MaxBy(each => (attributes.Values.FirstOrDefault() ?? "").Count(c => c == each));
        Row RowOf(int line, string cells) => new(line, Delimiters.SplitLine(cells, delimiter).Cells);
        Row Beside(Shape shape) => RowOf(shape.Line, attributes.GetValueOrDefault(shape.Line, ""));
        string[] names = attributes.Count == 0
            ? [] : HeaderAmong([.. others.Select(each => RowOf(each.Line, each.Text))], Beside(shapes[0]));
        var layer = new Layer([], [], names, HasLines: true);

        // Beside a spelling or an arc, a POLYGON is meant as it is written, and not as points to join.
        bool areExact = shapes.Exists(shape => shape.Kind is null || WellKnownText.hasArcs(shape.Text));
        foreach (Shape shape in shapes)
        {
            Add(layer, shape, areExact, () => Beside(shape));
        }

        return layer;
    }

    private static bool IsProse(string spelling)
    {
        try
        {
            RegionFormula.Parse(spelling);
            return false;
        }
        catch (InvalidInputException)
        {
            // A list of numbers in the brackets is a shape with a mistake.
            return spelling.Split(" (", 2) is [_, var inside]
                && inside.Any(char.IsLetter) && (inside.Contains('=') || !inside.Contains(','));
        }
    }

    /// <summary>Whether a line with no shape has points, or names a shape other than in the prose of a title.</summary>
    private static bool MayBeShape(string line, bool isBelowShapes) => OnlyNumbers().IsMatch(line)
        || Binary().IsMatch(line) || (isBelowShapes && Coordinates().IsMatch(line))
        || ((isBelowShapes || !line.Contains(" (", StringComparison.Ordinal)) && AnyCall().Matches(line)
            .Any(call => IsName(call.Groups[1].Value) || KindOf(call.Groups[1].Value) is not null));

    private static bool HasRowsOfNumbers(string text) => SourceText.Lines(text)
        .Where(line => !Call().IsMatch(line.Text) && TwoNumbers().IsMatch(line.Text))
            .Skip(Limits.points.Least - 1).Any();

    private static bool IsName(string word) => RegionFormula.Names.Contains(word.ToLowerInvariant());

    private static string? KindOf(string word) => word.ToUpperInvariant() is var upper
        ? Array.Find(WellKnownText.kinds, kind =>
            upper.StartsWith(kind, StringComparison.Ordinal) && Tags.Contains(upper[kind.Length..]))
        : null;

    /// <summary>With no whole shape and no points, a file may be a spelling, whose reader names the mistake.</summary>
    private Layer? RefuseLoneLookalike()
    {
        if (Call().Match(text) is { Success: true } call && !HasRowsOfNumbers(text)
            && (IsName(call.Groups[1].Value) || Coordinates().IsMatch(text) || WholeCall().IsMatch(text)))
        {
            RegionFormula.Parse(text[call.Groups[1].Index..].Trim());
        }

        return null;
    }

    private List<Shape> Find()
    {
        List<Shape> shapes = [];
        var (points, spellings, line, counted) = (0, 0, 1, 0);
        for (Match found = Opening().Match(text); found.Success;)
        {
            string word = found.Groups[1].Value;
            int start = found.Index, after = start + found.Length;
            bool isEmpty = text[after - 1] != '(';
            string? kind = KindOf(word) is { } known && (isEmpty || GeometryBody().IsMatch(text, after)) ? known : null;
            int? end = isEmpty ? (kind is null ? null : after)
                : kind is not null ? EndOf(start) ?? text.Length
                : IsName(word) && SpellingStart().IsMatch(text, start) && EndOf(start) is { } closed
                    && SpellingEnd().IsMatch(text, closed) ? closed : null;
            if (end is not null)
            {
                (line, counted) = (line + text.AsSpan(counted..start).Count('\n'), start);
                shapes.Add(new Shape(kind, start, text[start..end.Value], line));
                points += WellKnownText.pointsIn(shapes[^1].Text);
                if (points > Limits.points.Most)
                {
                    throw SourceText.TooManyPoints();
                }

                if (kind is null && ++spellings > Limits.pieces.Most + 1)
                {
                    throw new InvalidDataException(
                        $"has more than {Numbers.Whole(Limits.pieces.Most)} pieces; give fewer");
                }
            }

            found = Opening().Match(text, end ?? after);
        }

        return shapes;
    }

    /// <summary>Just past the parenthesis that closes the first one; null if none does.</summary>
    private int? EndOf(int start)
    {
        for (int i = start, depth = 0; i < text.Length && depth <= Limits.formulaNesting; i++)
        {
            depth += text[i] switch { '(' => 1, ')' => -1, _ => 0 };
            if (text[i] == ')' && depth == 0)
            {
                return i + 1;
            }
        }

        return null;
    }

    private string Without(List<Shape> shapes)
    {
        char[] rest = text.ToCharArray();
        foreach (int i in shapes.SelectMany(shape => Enumerable.Range(shape.Start, shape.Text.Length)))
        {
            rest[i] = rest[i] == '\n' ? '\n' : Hole;
        }

        return new string(rest);
    }

    /// <summary>The names of a table's columns. Any other row with text in the column of the shapes has lost its own.
    /// </summary>
    private string[] HeaderAmong(Row[] others, Row first)
    {
        int column = Array.IndexOf(first.Cells, Placeholder);
        Row[] full = Array.FindAll(others, row => column >= 0 && first.Cells.Length > 1
            && row.Cells.Length == first.Cells.Length
            && row[column].ToUpperInvariant() is not ("" or "NULL" or "NONE" or "NA" or "NAN"));
        Row? header = Array.FindLast(full, row => row.Line < first.Line && row.NumericColumns is []);
        return Array.Find(full, row => row != header && !(row.Line < header?.Line)) is { } lost
            ? throw NoShape(lost.Line, lost[column])
            : (header ?? Array.FindLast(others, row => row.Line < first.Line))?.Cells ?? [];
    }

    private InvalidDataException NoShape(int line, string what) => new Row(line, []).Fault(
        $"{Words.Quote(what, 60)}, which is no shape that can be read,",
        $"write it as in POLYGON((0 0,1 0,0 1)) or disc(1), or leave the line out with {settings.ToSkip(line, line)}");

    /// <summary>Gives each line its role. Returns what stands beside the shapes, and the lines with none.</summary>
    private (Dictionary<int, string> Attributes, List<(int Line, string Text)> Others) AccountFor(
        string rest, bool hasSpellings)
    {
        Dictionary<int, string> attributes = [];
        List<(int, string)> others = [];
        bool hasBegun = false;
        foreach (var (number, line) in SourceText.Lines(rest).Where(line => !string.IsNullOrWhiteSpace(line.Text)))
        {
            bool hasShape = line.Contains(Hole), isBare = OnlyShapes().IsMatch(line);
            if (Ring().IsMatch(line) || WholeCall().IsMatch(line)
                || (hasShape ? Argument().IsMatch(line) || (hasSpellings && !isBare) : MayBeShape(line, hasBegun)))
            {
                throw NoShape(number, line.Replace(Hole.ToString(), "").Trim());
            }

            if (!hasShape)
            {
                // An odd quotation mark begins or ends a cell that spans lines.
                if (line.Count(letter => letter == '"') % 2 == 0)
                {
                    others.Add((number, line));
                }

                account.Leave(!hasBegun ? OmissionKind.Title
                    : attributes.Count > 0 ? OmissionKind.EmptyGeometry : OmissionKind.Note, number);
            }
            else if (!isBare)
            {
                attributes[number] = Holes().Replace(line, Placeholder);
                account.Leave(OmissionKind.Attributes);
            }

            hasBegun |= hasShape;
        }

        return (attributes, others);
    }

    private void Add(Layer layer, Shape shape, bool isExact, Func<Row> attributes)
    {
        if (shape.Kind is null)
        {
            layer.Spelled.Add(RegionFormula.Parse(shape.Text));
        }
        else if (!shape.Text.Any(char.IsAsciiDigit))
        {
            account.Leave(OmissionKind.EmptyGeometry, shape.Line);
        }
        else if (isExact)
        {
            layer.Spelled.Add(WellKnownText.read(shape.Text));
        }
        else
        {
            layer.Lists.AddRange(WellKnownText.curves(shape.Text).Select(points => Layer.ListOf(points, attributes)));
        }

        if (shape.Kind is not null && ThirdOrdinate().IsMatch(shape.Text))
        {
            account.Leave(OmissionKind.Elevation);
        }
    }

    private const string Number = @"(?>[-+−]?[.0-9]+(?:[eE][-+]?[0-9]+)?)";
    private const string Word = @"(?<![\w-])((?>[A-Za-z][A-Za-z-]{1,24}))";

    [GeneratedRegex(Word + @"(?:\s+[ZzMm]{1,2})?(?:\s*\(|\s+(?i:EMPTY)\b)", RegexOptions.CultureInvariant)]
    private static partial Regex Opening();

    // Another parenthesis, two numbers, or a member. A title such as "Polygon (lake)" has none of them.
    [GeneratedRegex(@"\G\s*(?:\(|[-+−.0-9][^\s,()]{0,40}\s+[-+−.0-9]|(?i:EMPTY)\b|[A-Za-z]{3,24}(?:\s+[ZzMm]{1,2})?"
        + @"(?:\s*\(|\s+(?i:EMPTY)\b))", RegexOptions.CultureInvariant)]
    private static partial Regex GeometryBody();

    [GeneratedRegex(@"\G(?<=(?:^|[\n|])[ \t]*)")]
    private static partial Regex SpellingStart();

    [GeneratedRegex(@"\G[ \t]*[\n|]")]
    private static partial Regex SpellingEnd();

    [GeneratedRegex(@"^[ \t]*" + Word + @"[ \t]*\(", RegexOptions.Multiline)]
    private static partial Regex Call();

    [GeneratedRegex(Word + @"[ \t]*\(")]
    private static partial Regex AnyCall();

    // A misspelt spelling, alone on its line or between bars.
    [GeneratedRegex(@"(?:^|\|)\s*[A-Za-z-]+\([^0-9|\0]*[0-9](?>[^|\0]*)(?<=\)\s*)(?:\||$)")]
    private static partial Regex WholeCall();

    // A shape inside an operation that was not recognised.
    [GeneratedRegex(@"\(\s*\0|\0\s*\)")]
    private static partial Regex Argument();

    [GeneratedRegex($@"\(\s*{Number}\s+{Number}")]
    private static partial Regex Coordinates();

    [GeneratedRegex($@"\(\s*{Number}(?:\s+{Number}){{1,3}}\s*,\s*{Number}\s+{Number}")]
    private static partial Regex Ring();

    [GeneratedRegex($@"\(\s*{Number}\s+{Number}\s+{Number}")]
    private static partial Regex ThirdOrdinate();

    [GeneratedRegex(@"[0-9][.)""]?[\s,;|""]+[-+−(]?\.?[0-9]")]
    private static partial Regex TwoNumbers();

    [GeneratedRegex($@"^\s*{Number}(?>(?>\s*[,;|]\s*|\s+){Number})+\s*$")]
    private static partial Regex OnlyNumbers();

    // Well-known binary, as PostGIS prints a geometry.
    [GeneratedRegex("(?<![0-9A-Fa-f])0[01]0[0-9A-Fa-f]{39}")]
    private static partial Regex Binary();

    [GeneratedRegex(@"^(?>[\0\s|"",;]+|(?i:SRID)=[0-9]+;)*$", RegexOptions.CultureInvariant)]
    private static partial Regex OnlyShapes();

    [GeneratedRegex(@"\0+")]
    private static partial Regex Holes();
}
