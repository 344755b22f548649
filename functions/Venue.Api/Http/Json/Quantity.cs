namespace Venue.Api;

/// <summary>
/// A count that travels as a JSON number but is not held to 64 bits: in a request, so that a rule can say what is wrong
/// with it; in an answer, because it is a sum.
/// </summary>
internal readonly record struct Quantity(decimal Value);
