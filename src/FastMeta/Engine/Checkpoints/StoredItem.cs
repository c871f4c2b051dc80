using System.Runtime.InteropServices;

namespace FastMeta;

/// <summary>One object of a <see cref="Storage"/>, which knows how its contents go into a checkpoint.</summary>
internal abstract class StoredItem(object target, string name)
{
    /// <summary>What an algorithm's field may refer to.</summary>
    public object Target => target;

    /// <summary>What checkpoints call it.</summary>
    public string Name => name;

    public Role Role => name == Storage.Unnamed ? Role.Storage : Role.Optional;

    public abstract void Transfer(StateArchive archive);

    public sealed class OfRows(Rows rows, string name) : StoredItem(rows, name)
    {
        public override void Transfer(StateArchive archive) => archive.CarryContents(MemoryMarshal.AsBytes(((Rows)Target).All), this);
    }

    public sealed class OfArray(Array array, int bytes, string name) : StoredItem(array, name)
    {
        public override void Transfer(StateArchive archive)
        {
            ref byte first = ref MemoryMarshal.GetArrayDataReference((Array)Target);
            archive.CarryContents(MemoryMarshal.CreateSpan(ref first, bytes), this);
        }
    }

    /// <summary>Its points, scores and ranks are items of their own.</summary>
    public sealed class OfPopulation(Population population) : StoredItem(population, Storage.Unnamed)
    {
        public override void Transfer(StateArchive archive)
        {
            var members = (Population)Target;
            members.Count = archive.CarryCount(members.Count, members.Capacity, this);
        }
    }

    public sealed class OfStage(Stage stage) : StoredItem(stage, "stage")
    {
        public override void Transfer(StateArchive archive) => ((Stage)Target).Transfer(archive);
    }
}
