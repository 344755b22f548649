namespace Venue.Engine.Streams;

/// <summary>
/// Marks the one large property of a state, which a snapshot writes while the stream goes on. It is a dictionary by
/// text whose values never change, or else its getter gives a copy. It is restored before the other properties.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class BulkAttribute : Attribute;
