using System.Text.Json;

namespace NomaBer.Studies;

/// <summary>Reads JSON from a stream a piece at a time, so that a file of any size takes little memory.</summary>
/// <param name="stream">UTF-8.</param>
/// <param name="tooLarge">The refusal of a single value past <see cref="LargestValue"/>.</param>
internal sealed class JsonReader(Stream stream, Func<Exception> tooLarge)
{
    /// <summary>In bytes. It holds the longest list of the longest numbers that a study may have.</summary>
    public const int LargestValue = 4 << 20;

    private byte[] buffer = new byte[1 << 16];
    private int start;
    private int end;
    private bool isFinal;
    private JsonReaderState state = new(new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });

    /// <summary>The next token, and its text if it is a property's name; None at the end.</summary>
    public (JsonTokenType Type, string? Name) ReadToken()
    {
        while (true)
        {
            var reader = new Utf8JsonReader(buffer.AsSpan(start..end), isFinal, state);
            bool found = reader.Read();
            Advance(ref reader);
            if (found || isFinal)
            {
                var type = found ? reader.TokenType : JsonTokenType.None;
                return (type, type == JsonTokenType.PropertyName ? reader.GetString() : null);
            }

            Refill();
        }
    }

    /// <summary>The next whole value, or null at the end of an array.</summary>
    public JsonElement? ReadValue()
    {
        while (true)
        {
            var reader = new Utf8JsonReader(buffer.AsSpan(start..end), isFinal, state);
            JsonElement? value = null;
            if (reader.Read() && (reader.TokenType == JsonTokenType.EndArray || JsonElement.TryParseValue(ref reader, out value)))
            {
                Advance(ref reader);
                return value;
            }

            Refill();
        }
    }

    private void Advance(ref Utf8JsonReader reader)
    {
        start += (int)reader.BytesConsumed;
        state = reader.CurrentState;
    }

    private void Refill()
    {
        byte[] next =
            end - start < buffer.Length ? buffer
            : buffer.Length < LargestValue ? new byte[2 * buffer.Length]
            : throw tooLarge();
        buffer.AsSpan(start..end).CopyTo(next);
        buffer = next;
        end -= start;
        start = 0;
        end += stream.ReadAtLeast(buffer.AsSpan(end), buffer.Length - end, throwOnEndOfStream: false);
        isFinal = end < buffer.Length;
    }
}
