export { answerPreflight as OPTIONS, answerRecording as POST } from "@/lib/api/recording-rpc";
