/// Keeps the manual true: its code is that of the samples, which CI runs, and its links lead somewhere.
module DocsTests

open System.IO
open System.Text.RegularExpressions
open Expecto

let private manual =
    List.ofArray (Directory.GetFiles(Path.Combine(repository, "docs"), "*.md", SearchOption.AllDirectories))

let private readme = Path.Combine(repository, "README.md")

let private pages =
    [ readme
      Path.Combine(repository, "CONTRIBUTING.md")
      Path.Combine(repository, "packaging", "README.md") ]
    @ manual

let private samples =
    [ for folder in Directory.GetDirectories(Path.Combine(repository, "samples")) do
          yield!
              Array.collect (fun pattern -> Directory.GetFiles(folder, pattern)) [| "*.?s"; "*.fsx" |]
              |> Array.map File.ReadAllText ]

let private captures (pattern: string) (page: string) =
    [ for found in Regex.Matches(File.ReadAllText page, pattern, RegexOptions.Singleline) -> found.Groups[1].Value ]

/// The file that each link on a page leads to, and the heading in it, if any.
let private linksOf (page: string) =
    [ for link in captures @"(?:\]\(|src="")([^)"":]+)[)""]" page do
          let parts = link.Split '#'
          let file = Path.GetFullPath(Path.Combine(nonNull (Path.GetDirectoryName page), parts[0]))
          (if parts[0] = "" then page else file), Array.tryItem 1 parts ]

let private anchorsOf (page: string) =
    [ for heading in captures @"(?m)^#+ ([^\n]+)" page ->
          Regex.Replace(heading.ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-') ]

[<Tests>]
let tests =
    testList
        "manual"
        [ test "every F# and C# snippet is part of a sample" {
              let snippets = pages |> List.collect (captures "```[fc]sharp\n(.*?)```")
              Expect.isNonEmpty snippets "snippets were found"

              Expect.isEmpty
                  (snippets |> List.filter (fun code -> not (samples |> List.exists _.Contains(code))))
                  "strays"
          }

          test "the packages' readme needs no other file" {
              Expect.isEmpty (captures @"\]\(([^)]*)\)" (Path.Combine(repository, "packaging", "README.md"))) "links"
          }

          test "the notices name every library in the tool, with its version and the text of its licence" {
              let packaging = Path.Combine(repository, "packaging")
              let notices = File.ReadAllText(Path.Combine(packaging, "THIRD-PARTY-NOTICES.md"))
              let assets = Path.Combine(System.AppContext.BaseDirectory, "Bernoulli.Cli.deps.json")
              let libraries = captures "\"([\\w.]+/[\\d.]+)\": {\\s*\"type\": \"package\"" assets
              Expect.contains libraries "FParsec/1.1.1" "libraries were found"

              for library in libraries do
                  let row = library.Replace("/", @" \| ")
                  let licence = Regex.Match(notices, $@"\| {row} \| (\S+)").Groups[1].Value
                  Expect.isTrue (File.Exists(Path.Combine(packaging, "licences", licence + ".txt"))) library
          }

          test "every link leads to a file, and to a heading in it" {
              let links = List.collect linksOf pages
              Expect.isGreaterThan links.Length 200 "links were found"

              let leadsSomewhere (file: string, anchor: string option) =
                  Path.Exists file && anchor |> Option.forall (fun name -> List.contains name (anchorsOf file))

              Expect.equal (links |> List.filter (leadsSomewhere >> not)) [] "broken links"
          }

          test "the README lists every page" {
              Expect.equal (List.except (List.map fst (linksOf readme)) manual) [] "pages that are not listed"
          }

          test "seeds of trials and variables of the tests stand only on the contributors' page" {
              for page in readme :: manual do
                  Expect.isEmpty (captures @"(BERNOULLI_\w+|seeds \d+,\d+)" page) page
          }

          test "the citation has this version" {
              let cited = captures @"(?m)^version: (\S+)" (Path.Combine(repository, "CITATION.cff"))
              Expect.equal cited [ Bernoulli.Reports.Words.Version ] "the version"
          } ]
