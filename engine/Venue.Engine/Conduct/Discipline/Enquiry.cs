namespace Venue.Engine.Conduct;

/// <summary>
/// A question that a member must answer (Malta Stock Exchange Bye-laws 2.10.02, 3.08.01; MTS ACM Market Rules 24.2).
/// </summary>
internal sealed record Enquiry(
    string Id,
    MemberId Member,
    string Question,
    Instant Asked,
    LocalDate AnswerBy,
    string? Answer = null,
    Instant? Answered = null);

[Stored("conduct/make-enquiry")]
internal sealed record MakeEnquiry(MemberId Member, string Question, LocalDate AnswerBy) : ICommand<DisciplineRegister>
{
    public Decision Decide(DisciplineRegister register, Context context)
    {
        if (Text.Required(Question, "question", Text.LongestNote) is { } refusal) return refusal;
        if (AnswerBy < context.Today || AnswerBy > context.Today.PlusYears(1))
            return new Refusal("bad-date", "The answer must be due within a year from today.", Field: "answerBy");

        var id = CaseIds.Next("EQ", register.LastId, context.Now);
        return new EnquiryMade(new Enquiry(id, Member, Question, context.Now, AnswerBy));
    }
}

[Stored("conduct/answer-enquiry")]
internal sealed record AnswerEnquiry(string Id, string Answer) : ICommand<DisciplineRegister>
{
    public Decision Decide(DisciplineRegister register, Context context)
    {
        if (register.Enquiries.Find(each => each.Id == Id) is not { } enquiry)
            return Refusal.Conflict("already-answered", "This enquiry has been answered.");
        if (Text.Required(Answer, "answer", Text.LongestNote) is { } refusal) return refusal;

        return new EnquiryAnswered(enquiry with { Answer = Answer, Answered = context.Now });
    }
}

[Stored("conduct/enquiry-made")]
internal sealed record EnquiryMade(Enquiry Enquiry) : Event<DisciplineRegister>
{
    public override void Apply(DisciplineRegister register)
    {
        register.Enquiries.Add(Enquiry);
        register.LastId = Enquiry.Id;
    }
}

[Stored("conduct/enquiry-answered")]
internal sealed record EnquiryAnswered(Enquiry Enquiry) : Event<DisciplineRegister>
{
    public override void Apply(DisciplineRegister register) =>
        register.Enquiries.RemoveAll(each => each.Id == Enquiry.Id);
}
