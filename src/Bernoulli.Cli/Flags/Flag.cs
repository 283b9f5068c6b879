using System.CommandLine;
using Bernoulli.Reports;

namespace Bernoulli.Cli;

/// <summary>Flags take text and are converted here, so that each mistake gets one sentence of ours.</summary>
internal static class Flag
{
    public static Option<string> Valued(string name, string placeholder, string description, params string[] aliases) =>
        new(name, aliases) { HelpName = placeholder, Description = description, Arity = ArgumentArity.ExactlyOne };

    public static Option<bool> Switch(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<bool> Json() => Switch("--json", "Print one JSON document and nothing else.");

    public static Option<bool> Quiet() => Switch("--quiet", "Show no progress.");

    public static bool Has(this ParseResult line, Option flag) => line.GetResult(flag) is { Implicit: false };

    public static double? Number(this ParseResult line, Option<string> flag) => line.GetValue(flag) switch
    {
        null => null,
        var text when Numbers.TryRead(text, out double value) => value,
        var text => Numbers.Calculate($"value of {flag.Name}", text),
    };

    public static int? Whole(this ParseResult line, Option<string> flag) => line.GetValue(flag) switch
    {
        null => null,
        var text when Numbers.TryRead(text, out double value) && double.IsInteger(value) =>
            Math.Abs(value) <= int.MaxValue
                ? (int)value : throw Wrong(flag, text, "a whole number within the limit in --help"),
        var text => throw Wrong(flag, text, "a whole number"),
    };

    public static T? Choice<T>(this ParseResult line, Option<string> flag) where T : struct, Enum =>
        line.GetValue(flag) is { } text
            ? Words.Find<T>(text.ToLowerInvariant()) ?? throw Wrong(flag, text, $"one of {Words.Choices<T>()}")
            : null;

    /// <summary>A path. One that looks like a flag and does not exist is a typo after a forgotten value.</summary>
    public static string? Path(this ParseResult line, Option<string> flag) => line.GetValue(flag) switch
    {
        "" => throw Wrong(flag, "", "a path"),
        { } text when LooksLikeFlag(line, text) && !System.IO.Path.Exists(text) =>
            throw Wrong(flag, text, $"a path, and write ./{Printable.line(text)} if that is its name"),
        var text => text,
    };

    /// <summary>The folder that a flag names, checked for the usual files and for these.</summary>
    public static ResultFolder? Folder(this ParseResult line, Option<string> flag, string[] files) =>
        line.Path(flag) switch
        {
            null => null,
            "-" => throw Wrong(flag, "-", "a folder, or leave it out to have the result on standard output"),
            var path => ResultFolder.Prepare(path, files),
        };

    /// <summary>Refuses any two of the flags together.</summary>
    public static void RequireAtMostOne(this ParseResult line, params Option[] flags)
    {
        if (Array.FindAll(flags, line.Has) is [var first, var second, ..])
        {
            throw new InvalidInputException(
                first.Name, $"{first.Name} and {second.Name} cannot be used together; give one of them.");
        }
    }

    public static InvalidInputException Missing(Option flag, string example) =>
        new(flag.Name, $"{flag.Name} is missing; give it as in {flag.Name} {example}.");

    public static InvalidInputException Wrong(Option flag, string text, string expected) =>
        new(flag.Name, $"{flag.Name} is {Words.Quote(text)}; give {expected}.");

    private static bool LooksLikeFlag(ParseResult line, string text) =>
        text is ['-', '-', ..] or ['-', _] || line.CommandResult.Command.Options.Any(known => known.Name == "-" + text);
}
