namespace Venue.Api.Files;

/// <summary>A file's rows, one at a time, whatever its format.</summary>
internal interface IRows : IDisposable
{
    int Line { get; }

    int Count { get; }

    /// <summary>Good until the next row is read.</summary>
    ReadOnlySpan<char> this[int cell] { get; }

    bool Next();
}
