import { handleSafeApi } from "@/lib/api/safe-service/handler";

export const dynamic = "force-dynamic";

export { handleSafeApi as DELETE, handleSafeApi as GET, handleSafeApi as OPTIONS, handleSafeApi as POST };
