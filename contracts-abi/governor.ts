import { parseAbi } from "viem";

/** What OpenZeppelin's Governor and Compound's Alpha and Bravo share, and the getters that only some have. */
export const governorAbi = parseAbi([
  "function name() view returns (string)",
  "function votingDelay() view returns (uint256)",
  "function votingPeriod() view returns (uint256)",
  "function proposalThreshold() view returns (uint256)",
  "function timelock() view returns (address)",
  "function state(uint256 proposalId) view returns (uint8)",
  "function BALLOT_TYPEHASH() view returns (bytes32)",
  "function COUNTING_MODE() view returns (string)",
  "function CLOCK_MODE() view returns (string)",
  "function clock() view returns (uint48)",
  "function token() view returns (address)",
  "function comp() view returns (address)",
  "function uni() view returns (address)",
  "function quorum(uint256 timepoint) view returns (uint256)",
  "function quorumVotes() view returns (uint256)",
  "function quorumNumerator() view returns (uint256)",
  "function quorumDenominator() view returns (uint256)",
  "function baseDelaySeconds() view returns (uint32)",
  "function proposalMaxOperations() view returns (uint256)",
  "function proposalGuardian() view returns (address)",
  "function guardian() view returns (address)",
  "function whitelistGuardian() view returns (address)",
  "function admin() view returns (address)",
  "function pendingAdmin() view returns (address)",
  "function castVote(uint256 proposalId, uint8 support)",
  "function castVoteWithReason(uint256 proposalId, uint8 support, string reason)",
  "event ProposalCreated(uint256 id, address proposer, address[] targets, uint256[] values, string[] signatures, bytes[] calldatas, uint256 voteStart, uint256 voteEnd, string description)",
  "event ProposalExecuted(uint256 id)",
  "event ProposalCanceled(uint256 id)",
]);

export const openZeppelinGovernorAbi = parseAbi([
  "function propose(address[] targets, uint256[] values, bytes[] calldatas, string description)",
  "function queue(address[] targets, uint256[] values, bytes[] calldatas, bytes32 descriptionHash)",
  "function execute(address[] targets, uint256[] values, bytes[] calldatas, bytes32 descriptionHash) payable",
  "function cancel(address[] targets, uint256[] values, bytes[] calldatas, bytes32 descriptionHash)",
  "function relay(address target, uint256 value, bytes data) payable",
  "function updateTimelock(address newTimelock)",
  "function setProposalGuardian(address newGuardian)",
  "error GovernorOnlyExecutor(address account)",
  "error GovernorAlreadyCastVote(address voter)",
  "error GovernorNonexistentProposal(uint256 proposalId)",
  "error GovernorUnexpectedProposalState(uint256 proposalId, uint8 current, bytes32 expectedStates)",
  "error GovernorInsufficientProposerVotes(address proposer, uint256 votes, uint256 threshold)",
  "error GovernorRestrictedProposer(address proposer)",
  "error GovernorUnableToCancel(uint256 proposalId, address account)",
]);

export const compoundGovernorAbi = parseAbi([
  "function propose(address[] targets, uint256[] values, string[] signatures, bytes[] calldatas, string description)",
  "function queue(uint256 proposalId)",
  "function execute(uint256 proposalId) payable",
  "function cancel(uint256 proposalId)",
  "function castVote(uint256 proposalId, bool support)",
]);

/** OpenZeppelin 5 narrowed two argument types, and Bravo's names begin with an underscore. */
export const governorSettersAbi = parseAbi([
  "function setVotingDelay(uint48 value)",
  "function setVotingDelay(uint256 value)",
  "function _setVotingDelay(uint256 value)",
  "function setVotingPeriod(uint32 value)",
  "function setVotingPeriod(uint256 value)",
  "function _setVotingPeriod(uint256 value)",
  "function setProposalThreshold(uint256 value)",
  "function _setProposalThreshold(uint256 value)",
  "function updateQuorumNumerator(uint256 value)",
]);
