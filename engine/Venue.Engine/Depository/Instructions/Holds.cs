namespace Venue.Engine.Depository;

/// <summary>Keeps an instruction from settling, or lets it go. A hold past its day is that side's fail.</summary>
[Stored("depository/hold-instruction")]
internal sealed record HoldInstruction(string Id, Direction Side, bool Hold) : InstructionCommand(Id, Side)
{
    protected override Decision Decide(Instruction it, CentralDepository csd, Context context) =>
        new HoldChanged([it.With(Side, it.On(Side) with { Holds = Hold })]);
}

/// <summary>
/// A matched instruction is cancelled only when both sides ask (Malta Stock Exchange Bye-laws 7.06.01).
/// </summary>
[Stored("depository/renounce")]
internal sealed record Renounce(string Id, Direction Side) : InstructionCommand(Id, Side)
{
    protected override Decision Decide(Instruction it, CentralDepository csd, Context context)
    {
        if (it.Kind is InstructionKind.Leg)
            return Refusal.Conflict("belongs-to-market", "Cancel the trade or loan in its own market.");

        var asked = it.With(Side, it.On(Side) with { Renounces = true });

        return asked is { Deliverer.Renounces: true, Receiver.Renounces: true }
            ? new InstructionsCancelled([asked], CancellationGround.Renounced)
            : new RenunciationAsked([asked]);
    }
}

[Stored("depository/hold-changed")]
internal sealed record HoldChanged(IReadOnlyList<Instruction> Instructions) : InstructionEvent(Instructions);

[Stored("depository/renunciation-asked")]
internal sealed record RenunciationAsked(IReadOnlyList<Instruction> Instructions) : InstructionEvent(Instructions);
