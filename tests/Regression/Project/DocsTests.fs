/// Keeps the manual true: its code is that of the samples, which CI runs, and its links lead somewhere.
module DocsTests

open System.IO
open System.Text.RegularExpressions
open Expecto

let private pages =
    Path.Combine(repository, "README.md")
    :: List.ofArray (Directory.GetFiles(Path.Combine(repository, "docs"), "*.md"))

let private samples =
    [ for folder in Directory.GetDirectories(Path.Combine(repository, "samples")) do
          yield! Directory.GetFiles(folder, "*.?s") |> Array.map File.ReadAllText ]

let private captures (pattern: string) (page: string) =
    [ for found in Regex.Matches(File.ReadAllText page, pattern, RegexOptions.Singleline) -> found.Groups[1].Value ]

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

          test "every link leads to a file" {
              let targets =
                  [ for page in pages do
                        for link in captures @"\]\(([^)#:]+)[)#]" page ->
                            Path.Combine(nonNull (Path.GetDirectoryName page), link) ]

              Expect.isNonEmpty targets "links were found"
              Expect.isEmpty (targets |> List.filter (Path.Exists >> not)) "broken links"
          } ]
