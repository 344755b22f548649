namespace Venue.Engine.Streams;

/// <summary>The name under which a command or event is journaled. Renaming the C# type leaves it alone.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct)]
internal sealed class StoredAttribute(string name) : Attribute
{
    public string Name { get; } = name;
}
