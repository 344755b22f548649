namespace Venue.Engine.Conduct;

/// <summary>
/// Enters a breach for which there is no case, such as the exchange's own. The authority must be told at once (Malta
/// Stock Exchange Bye-laws 2.07.03, 2.07.04).
/// </summary>
[Stored("conduct/record-breach")]
internal sealed record RecordBreach(string Party, string Rule, string Facts, string Action)
    : ICommand<DisciplineRegister>
{
    public Decision Decide(DisciplineRegister register, Context context) =>
        (Text.Required(Party, "party")
            ?? Text.Required(Rule, "rule")
            ?? Text.Required(Facts, "facts", Text.LongestNote)
            ?? Text.Required(Action, "action", Text.LongestNote)) is { } refusal
            ? refusal
            : new BreachRecorded(CaseIds.Next("BR", register.LastId, context.Now), Party, Rule, Facts, Action);
}

[Stored("conduct/note-breach-notified")]
internal sealed record NoteBreachNotified(string Id, string AuthorityReference) : ICommand<DisciplineRegister>
{
    public Decision Decide(DisciplineRegister register, Context context) =>
        Text.Required(AuthorityReference, "authorityReference") is { } refusal
            ? refusal
            : new BreachNotified(Id, AuthorityReference);
}

[Stored("conduct/breach-recorded")]
internal sealed record BreachRecorded(string Id, string Party, string Rule, string Facts, string Action)
    : Event<DisciplineRegister>
{
    public override void Apply(DisciplineRegister register) => register.LastId = Id;
}

[Stored("conduct/breach-notified")]
internal sealed record BreachNotified(string Id, string AuthorityReference) : Event<DisciplineRegister>
{
    public override void Apply(DisciplineRegister register) { }
}
