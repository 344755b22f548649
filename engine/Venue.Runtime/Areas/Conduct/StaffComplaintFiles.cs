using Venue.Engine.Conduct;

namespace Venue.Runtime.Conduct;

/// <summary>Complaints about members of staff. Each waits in its addressee's queue alone.</summary>
internal sealed class StaffComplaintFiles : Projection<ComplaintRegister>
{
    /// <summary>By id.</summary>
    public static Partition<StaffComplaint> All => new("staff-complaints");

    protected override async ValueTask On(IEvent fact, ViewChanges views)
    {
        if (fact is not StaffComplaintChanged(var it)) return;

        await views.Put(All, it.Id, it);
        await (it.Status is StaffComplaintStatus.Received
            ? views.OpenWork($"staff/{it.Id}", it.Addressee, $"Decide private complaint {it.Id}", "/staff-complaints")
            : views.CloseWork($"staff/{it.Id}"));
    }
}
