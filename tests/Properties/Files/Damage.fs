/// Stored results with one value spoilt.
module Damage

open System.Text.Json.Nodes

let rec private places (node: JsonNode | null) : JsonNode list =
    match node with
    | :? JsonObject as members -> members :: List.collect places [ for each in members -> each.Value ]
    | :? JsonArray as items -> items :: List.collect places (Seq.truncate 2 items |> List.ofSeq)
    | null -> []
    | value -> [ value ]

/// The text with each of its values replaced in turn, in several ways. Of a list only the first two items count.
let everywhere (text: string) =
    seq {
        for index in 1 .. (places (JsonNode.Parse text)).Length - 1 do
            for damage in [ "null"; "-1"; "1e17"; "\"spline\""; "[]" ] do
                let root = nonNull (JsonNode.Parse text)
                (places root).[index].ReplaceWith(JsonNode.Parse damage)
                root.ToJsonString()
    }
