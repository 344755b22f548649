namespace Venue.Runtime;

/// <summary>Envelopes that wait together for one commit. The answer is the entry of the last that had one.</summary>
internal sealed class Submission(IReadOnlyList<Envelope> envelopes)
    : TaskCompletionSource<Entry?>(TaskCreationOptions.RunContinuationsAsynchronously)
{
    public IReadOnlyList<Envelope> Envelopes { get; } = envelopes;

    /// <summary>Those that the present try must decide.</summary>
    public IReadOnlyList<Envelope> ToDecide { get; set; } = envelopes;

    public Entry? Answer { get; set; }
}
