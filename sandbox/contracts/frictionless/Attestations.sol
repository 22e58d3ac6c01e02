// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ECDSA} from "@openzeppelin/contracts/utils/cryptography/ECDSA.sol";
import {MessageHashUtils} from "@openzeppelin/contracts/utils/cryptography/MessageHashUtils.sol";
import "./Common.sol";

/// The documentation does not say how the hash is signed, so this can be deployed either way.
contract FrictionlessAttestationsStandIn is FrictionlessManaged {
    struct Attestation { address tokenAddr; string iban; string currency; uint256 reportStart; uint256 reportEnd; uint256 balance; string lastTxHash; }

    event FrictionlessFundDepositAttestationTokenUpdated(bytes32 accountKey, address newToken, address oldToken);
    event FrictionlessFundDepositAttestationConfirmed(Attestation data);
    error FrictionlessAttestationManagerCallerNotAProtocolTreasury(address caller);
    error FrictionlessAttestationManagerNotEnoughPermissions();
    error FrictionlessAttestationManagerInvalidToken(string iban, string currency);
    error FrictionlessAttestationManagerInvalidReport(Attestation data);
    error FrictionlessAttestationManagerBalanceTooLow(uint256 balance);
    error FrictionlessAttestationManagerDuplicateLastTxHash(string lastTxHash);
    error FrictionlessAttestationManagerInvalidAttestationSigner(address signer, bytes32 hash, bytes sig);
    error FrictionlessAttestationManagerTokenZeroAddress();

    uint256 public constant minBalance = 1_000e6;
    uint256 public constant minWindow = 1 days;
    uint256 public constant maxWindow = 31 days;
    bool private immutable signsRawHash;
    mapping(bytes32 => address) private tokens;
    mapping(bytes32 => bytes32[]) private history;
    mapping(string => bool) private usedReferences;

    constructor(address admin, IParticipants permissions, bool raw) FrictionlessManaged(admin, permissions) {
        signsRawHash = raw;
    }

    function getAccountAttestationKey(string memory currency, string memory iban) public pure returns (bytes32) {
        return keccak256(abi.encode(currency, iban));
    }

    function getTokenAddress(string memory iban, string memory currency) public view returns (address) {
        return tokens[getAccountAttestationKey(currency, iban)];
    }

    function getAccountAttestationDataKeys(string memory iban, string memory currency) external view returns (bytes32[] memory) {
        return history[getAccountAttestationKey(currency, iban)];
    }

    function getAttestationDataHash(Attestation memory data) public view returns (bytes32) {
        return keccak256(abi.encode(block.chainid, address(this), data));
    }

    function updateAttestationToken(address token, string memory iban, string memory currency) external {
        require(sentByTreasury(), FrictionlessAttestationManagerCallerNotAProtocolTreasury(msg.sender));
        require(token != address(0), FrictionlessAttestationManagerTokenZeroAddress());
        bytes32 key = getAccountAttestationKey(currency, iban);
        emit FrictionlessFundDepositAttestationTokenUpdated(key, token, tokens[key]);
        tokens[key] = token;
    }

    function confirmAttestation(Attestation memory data, bytes memory sig) external {
        require(participants.hasClaim(msg.sender, ACCOUNTANT_USER), FrictionlessAttestationManagerNotEnoughPermissions());
        require(data.tokenAddr != address(0) && data.tokenAddr == getTokenAddress(data.iban, data.currency), FrictionlessAttestationManagerInvalidToken(data.iban, data.currency));
        require(data.reportEnd >= data.reportStart + minWindow && data.reportEnd <= data.reportStart + maxWindow, FrictionlessAttestationManagerInvalidReport(data));
        require(data.balance >= minBalance, FrictionlessAttestationManagerBalanceTooLow(data.balance));
        require(!usedReferences[data.lastTxHash], FrictionlessAttestationManagerDuplicateLastTxHash(data.lastTxHash));
        bytes32 hash = getAttestationDataHash(data);
        address signer = ECDSA.recover(signsRawHash ? hash : MessageHashUtils.toEthSignedMessageHash(hash), sig);
        require(participants.hasClaim(signer, ACCOUNTANT_USER), FrictionlessAttestationManagerInvalidAttestationSigner(signer, hash, sig));
        usedReferences[data.lastTxHash] = true;
        history[getAccountAttestationKey(data.currency, data.iban)].push(hash);
        emit FrictionlessFundDepositAttestationConfirmed(data);
    }
}
