using System.Text.Json.Nodes;

namespace NomaBer.Cli;

/// <summary>Lists in the JSON that the page is sent.</summary>
internal static class Json
{
    public static JsonArray List(IEnumerable<JsonNode> items) => [.. items];

    public static JsonArray List(IEnumerable<string> words) => List(words.Select(word => (JsonNode)word));
}
