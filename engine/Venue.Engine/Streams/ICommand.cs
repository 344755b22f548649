namespace Venue.Engine.Streams;

/// <summary>A request to a stream. Implement <see cref="ICommand{TState}"/>.</summary>
internal interface ICommand
{
    Decision Decide(IStreamState state, Context context);
}

/// <summary>A request together with the rule that decides it. Deciding changes nothing.</summary>
internal interface ICommand<in TState> : ICommand where TState : IStreamState
{
    Decision Decide(TState state, Context context);

    Decision ICommand.Decide(IStreamState state, Context context) => Decide((TState)state, context);
}
