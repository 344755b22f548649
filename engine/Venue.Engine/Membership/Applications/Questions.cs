namespace Venue.Engine.Membership;

/// <param name="Number">Counts the application's questions from one.</param>
internal sealed record Question(int Number, Instant Asked, string Text, string? Answer = null);

/// <summary>Malta Stock Exchange Bye-laws 3.04.01A.</summary>
/// <param name="Reopen">Hands an application that has not been accepted back to the applicant, to change.</param>
[Stored("membership/ask-applicant")]
internal sealed record AskApplicant(string Id, string Question, bool Reopen = false) : ApplicationCommand(Id)
{
    protected override bool Allows(ApplicationStatus status) =>
        status is ApplicationStatus.Submitted || (status is ApplicationStatus.InReview && !Reopen);

    protected override Decision Decide(Application application, ApplicationDesk desk, Context context)
    {
        if (Text.Required(Question, "question", Text.LongestNote) is { } refusal) return refusal;

        var asked = new ApplicantAsked(Id, new Question(application.Questions.Count + 1, context.Now, Question));

        return Reopen
            ? Decision.Of(asked, new ApplicationReopened(Id, context.Today.PlusDays(Application.DraftDays)))
            : asked;
    }
}

[Stored("membership/answer-question")]
internal sealed record AnswerQuestion(string Id, int Number, string Answer) : ApplicationCommand(Id)
{
    protected override bool Allows(ApplicationStatus status) => status <= ApplicationStatus.InReview;

    protected override Decision Decide(Application application, ApplicationDesk desk, Context context)
    {
        if (Text.Required(Answer, "answer", Text.LongestNote) is { } refusal) return refusal;

        return application.Questions.Any(question => question.Number == Number && question.Answer is null)
            ? new QuestionAnswered(Id, Number, Answer)
            : Refusal.Unknown("unknown-question", $"There is no unanswered question {Number}.");
    }
}

[Stored("membership/applicant-asked")]
internal sealed record ApplicantAsked(string Id, Question Question) : ApplicationEvent(Id)
{
    public override Application Change(Application application) =>
        application with { Questions = [.. application.Questions, Question] };
}

[Stored("membership/application-reopened")]
internal sealed record ApplicationReopened(string Id, LocalDate ClosesOn) : ApplicationEvent(Id)
{
    public override Application Change(Application application) =>
        application with { Status = ApplicationStatus.Draft, ClosesOn = ClosesOn, Proposal = null };
}

[Stored("membership/question-answered")]
internal sealed record QuestionAnswered(string Id, int Number, string Answer) : ApplicationEvent(Id)
{
    public override Application Change(Application application) => application with
    {
        Questions = [.. application.Questions.Select(it => it.Number == Number ? it with { Answer = Answer } : it)],
    };
}
