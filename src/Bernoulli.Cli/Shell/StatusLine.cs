namespace Bernoulli.Cli;

/// <summary>The last line of a screen, which is redrawn in place and makes way for other output.</summary>
internal sealed class StatusLine(TextWriter screen)
{
    private const int MostColumns = 79;

    private readonly Lock gate = new();
    private string shown = "";

    public void Show(string text)
    {
        lock (gate)
        {
            Draw(text[..Math.Min(text.Length, MostColumns)]);
        }
    }

    /// <summary>Clears the line while something else is printed. The next Show brings it back.</summary>
    public void Aside(Action print)
    {
        lock (gate)
        {
            Draw("");
            print();
        }
    }

    // A line that wrapped could not be redrawn, so wrapping is turned off meanwhile, where the screen knows how.
    private void Draw(string text)
    {
        if (text != shown)
        {
            bool isDumb = Environment.GetEnvironmentVariable("TERM") is null or "" or "dumb";
            screen.Write(isDumb ? $"\r{text.PadRight(shown.Length)}\r" : $"\r\e[K\e[?7l{text}\e[?7h\r");
            screen.Flush();
            shown = text;
        }
    }
}
