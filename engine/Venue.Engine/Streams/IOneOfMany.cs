namespace Venue.Engine.Streams;

/// <summary>
/// An event that one deadline can raise any number of times in a row, as an auction does its trades. The runtime may
/// start a new entry between two of a kind, so nothing may count on one entry holding them all.
/// </summary>
internal interface IOneOfMany;
