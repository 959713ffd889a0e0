namespace NomaBer;

/// <summary>What a user sends: the points of a <see cref="Modulation"/>, or a <see cref="GaussianInput"/>. Each has a unit of its own for x.</summary>
internal interface IChannelInput
{
    /// <summary>The name from which a point's random streams and its checkpoint's key are made.</summary>
    string Key { get; }

    /// <summary>The mean |x|².</summary>
    double Energy { get; }

    /// <summary>The amplitude of that unit, for an energy of 1 in a bit or in a symbol.</summary>
    double Spacing(SnrUnit unit);
}
