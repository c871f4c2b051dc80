using FsCheck;
using FsCheck.Fluent;

namespace FastMeta.Comparators.Tests;

public class UpdateRuleTests
{
    public static TheoryData<string> Rules => [.. RuleCall.Rules.Keys];

    [Theory, MemberData(nameof(Rules))]
    public void FollowsThePapersFormula(string rule) => ForAllCalls(rule, special: false, call => call.Replay(Formulas.ByRule[rule]));

    // The source calls Math and the generated code KernelMath, so the last bits may differ.
    [Theory, MemberData(nameof(Rules))]
    public void TreatsSpecialValuesAsItsSourceDoes(string rule) => ForAllCalls(rule, special: true, call => call.Replay(call.Source));

    private static void ForAllCalls(string rule, bool special, Func<RuleCall, double[]> reference) =>
        Prop.ForAll(Gen.Choose(0, int.MaxValue - 1).ToArbitrary(), Gen.Choose(1, 27).ToArbitrary(), (seed, length) =>
        {
            var call = new RuleCall(rule, seed, length, special);
            Assert.Equal(reference(call), call.Generated, Close);
        }).Check(Config.QuickThrowOnFailure.WithMaxTest(40).WithReplay(1, 3).WithQuietOnSuccess(true));

    private static bool Close(double expected, double actual) =>
        expected.Equals(actual) || (double.IsFinite(expected) && Math.Abs(expected - actual) <= 1e-10 * (1 + Math.Abs(expected)));
}
