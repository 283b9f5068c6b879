using System.Text;
using System.Text.RegularExpressions;

namespace Bernoulli.Reports;

/// <summary>
/// The checksums of the files that we wrote in a folder, as sha256sum lists them. A file is ours only while it matches,
/// so one that a user has edited is theirs, and the files themselves need no mark.
/// </summary>
internal sealed partial class Ledger
{
    public const string FileName = "bernoulli.sha256";
    private const string Heading = "# Bernoulli replaces only the files that match these checksums.";

    private readonly string folder;
    private readonly List<string> entries = [];

    public Ledger(string folder)
    {
        this.folder = folder;
        var file = new FileInfo(Path.Combine(folder, FileName));
        if (IsPlain(file) && file.Length < 1 << 16 && File.ReadAllLines(file.FullName) is [Heading, .. var lines])
        {
            entries.AddRange(lines);
        }
        else if (IsTaken(file.FullName))
        {
            throw Foreign(FileName);
        }

        // The folder is held, so a draft in it was left by a run that was killed.
        Array.ForEach(Array.FindAll(Directory.GetFiles(folder, ".*.tmp"), Draft().IsMatch), File.Delete);
    }

    public void RequireFreeOrOurs(string name)
    {
        if (IsTaken(Path.Combine(folder, name)) && !IsOurs(name))
        {
            throw Foreign(name);
        }
    }

    /// <summary>Replaces a file at one stroke. Both versions are listed meanwhile, so a crash leaves it ours.</summary>
    public void Write(string name, Action<Stream> content)
    {
        string entry = "";
        Replace(name, content, draft =>
        {
            RequireFreeOrOurs(name);
            entry = EntryOf(draft, name);
            entries.Add(entry);
            Store();
        });
        entries.RemoveAll(other => Names(other, name));
        entries.Add(entry);
        Store();
    }

    public void RemoveIfOurs(string name)
    {
        if (IsOurs(name))
        {
            File.Delete(Path.Combine(folder, name));
        }

        if (entries.RemoveAll(entry => Names(entry, name)) > 0)
        {
            Store();
        }
    }

    [GeneratedRegex(@"\.(json|csv|vtu|stl|svg|html|tex|sha256)\.[0-9a-f]{32}\.tmp$")]
    private static partial Regex Draft();

    private static bool IsTaken(string path) => Path.Exists(path) || new FileInfo(path).LinkTarget is not null;

    // A pipe or a device has no length, and reading it could wait for ever.
    private static bool IsPlain(FileInfo file) => file is { Exists: true, LinkTarget: null, Length: > 0 };

    private static bool Names(string entry, string name) => entry.EndsWith("  " + name, StringComparison.Ordinal);

    private static string EntryOf(string path, string name)
    {
        using FileStream stream = File.OpenRead(path);
        return $"{Sha256.Of(stream)}  {name}";
    }

    private bool IsOurs(string name)
    {
        var file = new FileInfo(Path.Combine(folder, name));
        return IsPlain(file) && entries.Exists(entry => Names(entry, name))
            && entries.Contains(EntryOf(file.FullName, name));
    }

    private InvalidInputException Foreign(string name) => new("folder",
        $"{InputFile.NameOf(Path.Combine(folder, name))} is not one that Bernoulli wrote there, "
        + "or has been changed since; move it or choose another folder.");

    private void Store()
    {
        string text = string.Join('\n', [Heading, .. entries.Order(StringComparer.Ordinal), ""]);
        Replace(FileName, stream => stream.Write(Encoding.UTF8.GetBytes(text)), _ => { });
    }

    private void Replace(string name, Action<Stream> content, Action<string> beforeMove)
    {
        string draft = Path.Combine(folder, $".{name}.{Guid.NewGuid():N}.tmp");
        try
        {
            using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write))
            {
                content(stream);
                stream.Flush(flushToDisk: true);
            }

            beforeMove(draft);
            File.Move(draft, Path.Combine(folder, name), overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }
}
