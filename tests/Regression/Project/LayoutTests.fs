/// Shared folders never name a problem, and problems never name each other. Only the files at the top of a project,
/// which are its facade, may name any. The rule is checked on the compiled code, where no name can hide.
module LayoutTests

open System.IO
open System.Reflection
open System.Runtime.InteropServices
open System.Text.RegularExpressions
open Expecto
open Mono.Cecil

let private problems = [ "Wall"; "Ring"; "Patch" ]

let private projects =
    [ "Bernoulli.Domain.fs", "Bernoulli.Domain"
      "Bernoulli.Solver.cs", "Bernoulli.Solver"
      "Bernoulli", "Bernoulli"
      "Bernoulli.Verification", "Bernoulli.Verification"
      "Bernoulli.Reports", "Bernoulli.Reports"
      "Bernoulli.Cli", "Bernoulli.Cli" ]

let private declaration =
    Regex(
        @"^(?:(?:type|and|module|exception)(?: \[<.*>\])?(?: internal| private)? (?:[\w.]+\.)?"
        + @"|(?:internal|public) [a-z ]*(?:class|record|struct|interface|enum|delegate \w+) )(\w+)",
        RegexOptions.Multiline
    )

/// The first folder of a source file within its project; empty for the facade.
let private folderOf (project: string) (file: string) =
    match Path.GetRelativePath(Path.Combine(repository, "src", project), file).Split Path.DirectorySeparatorChar with
    | [| _ |] -> ""
    | parts -> parts[0]

/// The folder of each top-level type and module, by assembly and name.
let private homes =
    Map
        [ for project, assembly in projects do
              for file in
                  Directory.GetFiles(Path.Combine(repository, "src", project), "*.?s", SearchOption.AllDirectories) do
                  for found in declaration.Matches(File.ReadAllText file) do
                      (assembly, found.Groups[1].Value), folderOf project file ]

let rec private homeOf (reference: TypeReference) =
    if reference.IsNested then
        homeOf reference.DeclaringType
    else
        homes.TryFind(reference.Scope.Name.Replace(".dll", ""), Regex.Replace(reference.Name, @"(Module)?(`\d+)?$", ""))

let rec private named (operand: obj) : TypeReference list =
    match operand with
    | :? GenericInstanceType as generic ->
        generic.ElementType
        :: [ for each in generic.GenericArguments do
                 yield! named each ]
    | :? TypeSpecification as modified -> named modified.ElementType
    | :? GenericParameter -> []
    | :? TypeReference as plain -> [ plain ]
    | :? FieldReference as field -> named field.DeclaringType @ named field.FieldType
    | :? MethodReference as method ->
        named method.DeclaringType
        @ named method.ReturnType
        @ [ for each in method.Parameters do
                yield! named each.ParameterType ]
    | _ -> []

/// Each use of one of our types, with the folder that uses it and the folder that holds it.
let private uses (project: string, assembly: string) =
    use compiled =
        ModuleDefinition.ReadModule(Assembly.Load(assembly).Location, ReaderParameters(ReadSymbols = true))

    [ for owner in compiled.GetTypes() do
          for method in owner.Methods do
              // F# keeps the closures of members in a class of its own, which only the source can place.
              let user =
                  homeOf owner
                  |> Option.orElse (
                      Seq.tryHead method.DebugInformation.SequencePoints
                      |> Option.map (fun point -> folderOf project point.Document.Url)
                  )

              let operands: obj list =
                  if method.HasBody then [ for each in method.Body.Instructions -> each.Operand ] else []

              for used in named method @ List.collect named operands do
                  match user, homeOf used with
                  | Some user, Some home -> $"{owner.FullName} uses {used.Name}", user, home
                  | _ -> () ]

[<Tests>]
let tests =
    testList
        "layout"
        [ for project in projects do
              test $"in {fst project} only a problem's own folder and the facade name it" {
                  let ofProblems = uses project |> List.filter (fun (_, _, home) -> List.contains home problems)
                  Expect.isNonEmpty ofProblems "uses were found"

                  let strays =
                      [ for text, user, home in ofProblems do
                            if user <> "" && user <> home then
                                text ]

                  Expect.equal (List.distinct strays) [] "uses from other folders"
              }

          test "the checker uses no other project, and only arithmetic that is correctly rounded" {
              use compiled = ModuleDefinition.ReadModule(Assembly.Load("Bernoulli.Checker").Location)
              Expect.all compiled.AssemblyReferences _.Name.StartsWith("System") "its references"

              let used =
                  [ for each in compiled.GetMemberReferences() do
                        if Regex.IsMatch(each.DeclaringType.Name, "^(Math|Double|Complex|Vector|Fma)") then
                            each.Name ]

              Expect.contains used "Sqrt" "members were found"
              let exact = "Abs BitDecrement BitIncrement Clamp ILogB IsFinite IsNaN Max Min ScaleB Sign Sqrt ToString"
              Expect.isEmpty (List.except (exact.Split ' ') used) "other functions"
          }

          test "no project collects the heap of its host" {
              for _, assembly in projects do
                  use compiled = ModuleDefinition.ReadModule(Assembly.Load(assembly).Location)
                  let used = [ for each in compiled.GetMemberReferences() -> $"{each.DeclaringType.Name}.{each.Name}" ]
                  Expect.isNonEmpty used "members were found"

                  Expect.isEmpty
                      (used |> List.filter (fun name -> name = "GC.Collect" || name.StartsWith "GCSettings"))
                      assembly
          }

          test "no project uses cryptography, which on Linux needs OpenSSL" {
              for _, assembly in projects do
                  use compiled = ModuleDefinition.ReadModule(Assembly.Load(assembly).Location)
                  let used = [ for each in compiled.GetTypeReferences() -> each.Namespace ]
                  Expect.contains used "System" "types were found"
                  Expect.isEmpty (used |> List.filter _.Contains("Cryptography")) assembly
          }

          // The interpreter's FSharp.Core is built for .NET Standard 2.0, and lacks what `[.. items]` needs in C#.
          test "every project runs on the FSharp.Core of dotnet fsi" {
              let kits = Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", "..", "sdk")
              use resolver = new DefaultAssemblyResolver()
              resolver.GetSearchDirectories() |> Array.iter resolver.RemoveSearchDirectory
              resolver.AddSearchDirectory(Path.Combine(Array.max (Directory.GetDirectories(kits, "10.*")), "FSharp"))
              let isCore (used: TypeReference) = used.Scope.Name = "FSharp.Core"

              for _, assembly in projects do
                  use compiled =
                      ModuleDefinition.ReadModule(
                          Assembly.Load(assembly).Location,
                          ReaderParameters(AssemblyResolver = resolver)
                      )

                  let missing =
                      [ for each in compiled.GetMemberReferences() do
                            if isCore each.DeclaringType && isNull (each.Resolve()) then
                                each.FullName ]

                  Expect.isEmpty missing $"{assembly} needs %A{missing}"
          }

          test "C# keeps to the line length that Fantomas gives the F#" {
              let lines =
                  [ for folder in [ "src"; "benchmarks"; "samples" ] do
                        for file in
                            Directory.GetFiles(Path.Combine(repository, folder), "*.cs", SearchOption.AllDirectories) do
                            if not (Regex.IsMatch(file, @"[/\\]obj[/\\]")) then
                                yield! File.ReadAllLines file ]

              Expect.isNonEmpty lines "lines were found"
              Expect.isEmpty (lines |> List.filter (fun line -> line.Length > 120)) "long lines"
          } ]
