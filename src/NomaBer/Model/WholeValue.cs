using System.Collections;
using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace NomaBer;

/// <summary>
/// All that an object stores, found by reflection. Equality, coverage and the checkpoint's key read it here, so none of them can
/// leave a new property out. Lists and records count by what they hold.
/// </summary>
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "The packaged tool keeps the library whole.")]
internal static class WholeValue
{
    private const BindingFlags Declared =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private static readonly ConcurrentDictionary<Type, Slot[]> Stored = [];

    /// <summary>The fields of a type in the order of their names, each named as its property is.</summary>
    public static Slot[] FieldsOf(Type type) => Stored.GetOrAdd(type, ListFields);

    public static bool AreSame(object? one, object? other) =>
        ReferenceEquals(one, other)
        || (
            one is not null
            && other is not null
            && (one, other) switch
            {
                (IEnumerable items, IEnumerable others) when one is not string => AreSame(
                    items.GetEnumerator(),
                    others.GetEnumerator()
                ),
                _ when IsRecord(one) => one.GetType() == other.GetType() && !Differences(one, other).Any(),
                _ => one.Equals(other),
            }
        );

    /// <summary>The names and values of the fields in which an object differs from another, of its type or with the same fields.</summary>
    public static IEnumerable<Part> Differences(object owner, object blank)
    {
        foreach (var (name, field) in FieldsOf(owner.GetType()))
        {
            object? value = field.GetValue(owner);
            if (!AreSame(value, field.GetValue(blank)))
            {
                yield return new(name, value);
            }
        }
    }

    /// <summary>Text that tells values apart, given such text for the numbers and words in them.</summary>
    public static string Spell(object? value, Func<object?, string> spellPart)
    {
        object?[]? parts =
            value is IEnumerable items and not string ? [.. items]
            : value is not null && IsRecord(value) ? PartsOf(value)
            : null;
        return parts is null ? spellPart(value) : $"[{string.Join(' ', parts.Select(part => Spell(part, spellPart)))}]";
    }

    private static bool AreSame(IEnumerator items, IEnumerator others)
    {
        while (items.MoveNext())
        {
            if (!others.MoveNext() || !AreSame(items.Current, others.Current))
            {
                return false;
            }
        }

        return !others.MoveNext();
    }

    private static bool IsRecord(object value) =>
        value is not (IConvertible or Fading or NamedValue) && FieldsOf(value.GetType()).Length > 0;

    private static object?[] PartsOf(object record) =>
        Array.ConvertAll(FieldsOf(record.GetType()), stored => stored.Field.GetValue(record));

    private static Slot[] ListFields(Type type)
    {
        // The compiler calls a property's field <Name>k__BackingField.
        static string NameOf(string field) =>
            field[0] == '<' ? field[1..field.IndexOf('>')] : char.ToUpperInvariant(field[0]) + field[1..];
        List<Slot> fields = [.. type.BaseType is { } parent ? FieldsOf(parent) : []];
        foreach (var field in type.GetFields(Declared))
        {
            fields.Add(new(NameOf(field.Name), field));
        }

        fields.Sort((one, other) => string.CompareOrdinal(one.Name, other.Name));
        return [.. fields];
    }

    /// <summary>A field, under the name of its property.</summary>
    public sealed record Slot(string Name, FieldInfo Field);

    /// <summary>A property and its value.</summary>
    public sealed record Part(string Name, object? Value);
}
