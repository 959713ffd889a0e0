namespace NomaBer;

/// <summary>Who is decoded first, and whose each power coefficient is.</summary>
public enum DecodingOrder
{
    /// <summary>
    /// The largest |h| goes first, and power k belongs to whoever is in position k.
    /// Each transmitter must be told its position; that feedback is what removes the error floor.
    /// On the downlink the layer of the user with the smallest |h| goes first.
    /// </summary>
    Dynamic,

    /// <summary>The users go in the order given, and power k belongs to user k.</summary>
    Fixed,

    /// <summary>
    /// The largest p·|h|² goes first, and power k belongs to user k. This needs no feedback, and keeps a floor under fading.
    /// On the downlink all layers reach a user through one channel, so the largest p goes first.
    /// </summary>
    ReceivedPower,

    /// <summary>At each stage of an uplink, the user with the largest SINR after the combiner goes next. Power k belongs to user k.</summary>
    Sinr,
}
