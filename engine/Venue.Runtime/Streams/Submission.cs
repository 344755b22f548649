namespace Venue.Runtime;

/// <summary>Envelopes that wait together for one commit. The answer is the entry of the last that had one.</summary>
internal sealed class Submission(IReadOnlyList<Envelope> envelopes)
    : TaskCompletionSource<Entry?>(TaskCreationOptions.RunContinuationsAsynchronously)
{
    public IReadOnlyList<Envelope> Envelopes => envelopes;

    public Entry? Answer { get; set; }
}
