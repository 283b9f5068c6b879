namespace Bernoulli.Reports;

/// <summary>Names and users' text, as files and messages spell them.</summary>
internal static class Words
{
    /// <summary>The version of the library, such as 1.2.0.</summary>
    public static string Version => typeof(Words).Assembly.GetName().Version!.ToString(3);

    /// <summary>The kebab-case name of a choice, such as "iteration-limit".</summary>
    public static string Of(Enum choice) => string.Concat(choice.ToString().Select(
        (letter, index) => (index > 0 && char.IsUpper(letter) ? "-" : "") + char.ToLowerInvariant(letter)));

    public static string Ending(Status status, int steps) =>
        $"{Of(status)}, {Numbers.Whole(steps)} iteration{(steps == 1 ? "" : "s")}";

    public static string YesOrNo(bool answer) => answer ? "yes" : "no";

    public static T? Find<T>(string name) where T : struct, Enum =>
        Enum.GetValues<T>().Where(choice => Of(choice) == name).Cast<T?>().FirstOrDefault();

    public static string Choices<T>() where T : struct, Enum =>
        string.Join(", ", Enum.GetValues<T>().Select(choice => Of(choice)));

    /// <summary>What the system says of a failure, for the middle of a sentence.</summary>
    public static string Cause(Exception error) => Printable.line((error.InnerException ?? error).Message.TrimEnd('.'));

    /// <summary>A user's text in quotes, with the middle left out if it is long.</summary>
    public static string Quote(string text, int longest = 200) =>
        $"\"{Printable.line(text.Length <= longest ? text : $"{text[..(longest / 2)]}...{text[^(longest / 2)..]}")}\"";
}
