import { parseAbi } from "viem";

/** A Zodiac modifier emits one of these once, in the transaction that initialises it. */
export const modifierSetupEvents = parseAbi([
  "event RolesModSetup(address initiator, address owner, address avatar, address target)",
  "event DelaySetup(address initiator, address owner, address avatar, address target)",
]);

/** Changes to state that Ambit reads from getters. Only a contract's history needs these events. */
export const settingEvents = parseAbi([
  "event SafeSetup(address initiator, address[] owners, uint256 threshold, address initializer, address fallbackHandler)",
  "event AddedOwner(address owner)",
  "event RemovedOwner(address owner)",
  "event ChangedThreshold(uint256 threshold)",
  "event EnabledModule(address module)",
  "event DisabledModule(address module)",
  "event ChangedGuard(address guard)",
  "event ChangedModuleGuard(address guard)",
  "event ChangedFallbackHandler(address handler)",
  "event OwnershipTransferred(address previousOwner, address newOwner)",
  "event OwnershipTransferStarted(address previousOwner, address newOwner)",
  "event Upgraded(address implementation)",
  "event AdminChanged(address previousAdmin, address newAdmin)",
  "event BeaconUpgraded(address beacon)",
  "event AvatarSet(address previousAvatar, address newAvatar)",
  "event TargetSet(address previousTarget, address newTarget)",
  "event TxCooldownSet(uint256 cooldown)",
  "event TxExpirationSet(uint256 expiration)",
  "event TxNonceSet(uint256 nonce)",
  "event MinDelayChange(uint256 oldDuration, uint256 newDuration)",
  "event CallExecuted(bytes32 id, uint256 index, address target, uint256 value, bytes data)",
  "event Cancelled(bytes32 id)",
  "event DefaultAdminTransferScheduled(address newAdmin, uint48 acceptSchedule)",
  "event DefaultAdminTransferCanceled()",
  "event AuthorityUpdated(address authority)",
  "event VotingDelaySet(uint256 oldVotingDelay, uint256 newVotingDelay)",
  "event VotingPeriodSet(uint256 oldVotingPeriod, uint256 newVotingPeriod)",
  "event ProposalThresholdSet(uint256 oldProposalThreshold, uint256 newProposalThreshold)",
  "event QuorumNumeratorUpdated(uint256 oldQuorumNumerator, uint256 newQuorumNumerator)",
  "event ProposalGuardianSet(address oldProposalGuardian, address newProposalGuardian)",
  "event TimelockChange(address oldTimelock, address newTimelock)",
  "event NewAdmin(address oldAdmin, address newAdmin)",
  "event NewPendingAdmin(address oldPendingAdmin, address newPendingAdmin)",
  "event NewAdmin(address newAdmin)",
  "event NewPendingAdmin(address newPendingAdmin)",
  "event NewDelay(uint256 newDelay)",
  "event Paused(address account)",
  "event Unpaused(address account)",
]);
