namespace Venue.Api.Tests.Simulation;

/// <summary>Carries messages to the processes: at different speeds, some twice, and some very late.</summary>
sealed class Network(World world)
{
    readonly List<Func<Task>> strays = [];

    public async Task Carry(StreamId stream, Func<Exchange, Task> message, bool mayDouble)
    {
        Task Deliver() => world.OwnerOf(stream).Run(message);

        if (mayDouble && world.Faults.Strikes(Fault.DoubledMessage)) Stray(Deliver);
        if (world.Faults.Strikes(Fault.DelayedMessage))
        {
            Stray(Deliver);
            throw new InjectedException();
        }

        await Loop.Pause(world.Random.Next(3));
        await Deliver();
    }

    /// <summary>Lets the messages arrive that went astray.</summary>
    public void Release()
    {
        foreach (var deliver in strays) world.InBackground(deliver, afterSteps: world.Random.Next(20));
        strays.Clear();
    }

    void Stray(Func<Task> deliver)
    {
        if (world.Random.Next(2) == 0) strays.Add(deliver);
        else world.InBackground(deliver, afterSteps: world.Random.Next(20));
    }
}
