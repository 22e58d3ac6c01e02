// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import "./Overlays.sol";

contract FrictionlessTreasuryStandIn is FrictionlessManaged {
    struct Deposit { string currency; string description; string fundIBAN; }
    struct SecurityInit { string baseCurrency; uint8 tokenType; address onChainAssetAddress; }
    struct SecurityUpdate { uint256 maturesOn; }
    struct AssetSpec { uint256 issuedOn; uint256 maturityDays; uint8 schedule; uint8 paymentFrequency; uint8 yieldType; string baseCurrency; uint256 stripTotal; string name; string symbol; }
    struct AssetIssuance { uint256 auctionedOn; uint8 priceQuoteStatus; string onChainAssetUUID; string issuerUUID; string isin; string issuanceDocs; string assetClass; }
    struct AssetUpdate { uint256 maturesOn; uint256 total; uint8 status; uint256 yield; uint8 riskGrade; uint256 pullToParValue; address custodianAddress; }
    struct Parts { address registry; address tokenCode; address complianceCode; address module; }

    event FrictionlessTokenMinted(uint8 tokenType, address token, string name, string symbol, uint256 amount, address to);
    event FrictionlessTokenBurned(uint8 tokenType, address token, uint256 amount, address from);
    event FrictionlessTokenTransferred(uint8 tokenType, address token, uint256 amount, address from, address to);
    error FrictionlessTreasuryManagerNotAProtocolTreasury(address);
    error FrictionlessTreasuryManagerFundDepositTokenAlreadyExists(string currency, string iban);

    Parts private parts;
    address[] private tokenAgents;
    mapping(bytes32 => address) private deposits;
    mapping(address => uint8) private kinds;

    constructor(address admin, IParticipants permissions, Parts memory parts_) FrictionlessManaged(admin, permissions) {
        parts = parts_;
    }

    modifier onlyAgent() {
        require(msg.sender == owner() || sentByTreasury(), "AgentRole: caller does not have the Agent role");
        _;
    }

    /// The stand-in's own: the managers that become agents of each new token.
    function setTokenAgents(address[] calldata agents) external onlyOwner {
        tokenAgents = agents;
    }

    function getFundDepositTokenKey(string memory currency, string memory iban) public pure returns (bytes32) {
        return keccak256(abi.encode(currency, iban));
    }

    function getFundDepositToken(string memory currency, string memory iban) external view returns (address) {
        return deposits[getFundDepositTokenKey(currency, iban)];
    }

    function mintFundDepositForTreasury(Deposit memory data, address treasury, uint256 amount) external onlyOwner returns (address) {
        require(participants.hasClaim(treasury, TREASURY_USER), FrictionlessTreasuryManagerNotAProtocolTreasury(treasury));
        bytes32 key = getFundDepositTokenKey(data.currency, data.fundIBAN);
        require(deposits[key] == address(0), FrictionlessTreasuryManagerFundDepositTokenAlreadyExists(data.currency, data.fundIBAN));
        FrictionlessTokenStandIn token = create(1, data.description, string.concat("fs", data.currency), treasury, amount);
        token.setAnswer("getCurrency()", abi.encode(data.currency));
        token.setAnswer("getDescription()", abi.encode(data.description));
        token.setAnswer("getFundIBAN()", abi.encode(data.fundIBAN));
        return deposits[key] = address(token);
    }

    function mintDigitalSecurity(SecurityInit memory init, SecurityUpdate memory update, uint256 amount, address user) external onlyOwner returns (address) {
        require(kinds[init.onChainAssetAddress] == 3, "Not an on-chain asset");
        FrictionlessTokenStandIn token = create(2, "Digital security", "fsNOTE", user, amount);
        token.setAnswer("getCurrency()", abi.encode(init.baseCurrency));
        token.setAnswer("getTokenType()", abi.encode(init.tokenType));
        token.setAnswer("getOnChainAssetAddress()", abi.encode(init.onChainAssetAddress));
        token.setAnswer("getMaturesOn()", abi.encode(update.maturesOn));
        return address(token);
    }

    function mintOnChainAsset(AssetSpec memory spec, AssetIssuance memory issuance, AssetUpdate memory update, address custodian) external onlyOwner returns (address) {
        FrictionlessTokenStandIn token = create(3, spec.name, spec.symbol, custodian, update.total);
        token.setAnswer("getSpecificationData()", abi.encode(spec));
        token.setAnswer("getIssuanceData()", abi.encode(issuance));
        token.setAnswer("getUpdateData()", abi.encode(update));
        return address(token);
    }

    function mintTokenForUser(ERC20 token, address user, uint256 amount) external onlyAgent {
        mint(token, user, amount);
    }

    function transferToken(address token, address from, address to, uint256 amount) external onlyAgent {
        ITrexParts(token).forcedTransfer(from, to, amount);
        emit FrictionlessTokenTransferred(kinds[token], token, amount, from, to);
    }

    function burnToken(address token, address user, uint256 amount) external onlyAgent {
        ITrexParts(token).burn(user, amount);
        emit FrictionlessTokenBurned(kinds[token], token, amount, user);
    }

    function mint(ERC20 token, address user, uint256 amount) private {
        ITrexParts(address(token)).mint(user, amount);
        emit FrictionlessTokenMinted(kinds[address(token)], address(token), token.name(), token.symbol(), amount, user);
    }

    function create(uint8 kind, string memory name, string memory symbol, address holder, uint256 amount) private returns (FrictionlessTokenStandIn made) {
        ITrexParts compliance = ITrexParts(address(new FrictionlessComplianceStandIn(parts.complianceCode)));
        compliance.init();
        compliance.addModule(parts.module);
        made = new FrictionlessTokenStandIn(parts.tokenCode);
        made.setAnswer("getFrictionlessTokenType()", abi.encode(kind));
        ITrexParts token = ITrexParts(address(made));
        kinds[address(token)] = kind;
        token.init(parts.registry, address(compliance), name, symbol, 6, address(0));
        token.addAgent(address(this));
        for (uint256 i; i < tokenAgents.length; i++) token.addAgent(tokenAgents[i]);
        token.unpause();
        token.transferOwnership(owner());
        compliance.transferOwnership(owner());
        mint(ERC20(address(token)), holder, amount);
    }
}
